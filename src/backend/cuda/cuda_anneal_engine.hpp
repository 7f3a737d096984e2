#pragma once

#include <memory>

#include "backend/anneal/anneal_engine.hpp"
#include "backend/anneal/anneal_tables.hpp"

namespace warpshop {

std::unique_ptr<AnnealEngine> make_cuda_anneal_engine(const Workplace& workplace,
                                                      AnnealTables tables);

}  // namespace warpshop
