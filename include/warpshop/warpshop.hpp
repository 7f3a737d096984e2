// The whole public API.
#pragma once

#include "warpshop/check.hpp"
#include "warpshop/errors.hpp"
#include "warpshop/options.hpp"
#include "warpshop/problem.hpp"
#include "warpshop/read.hpp"
#include "warpshop/schedule.hpp"
#include "warpshop/solve.hpp"
#include "warpshop/write.hpp"
