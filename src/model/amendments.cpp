#include "model/amendments.hpp"

#include <fmt/core.h>

#include "model/job_terms.hpp"
#include "model/routes.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {

void amend(Problem& problem, const Amendments& amendments, const AmendmentWords& words) {
  if (amendments.permutation) {
    try {
      require_one_route(problem);
    } catch (const InputError& error) {
      throw InputError({.file = words.file}, error.cause(), error.fix());
    }
    problem.permutation = true;
  }
  const auto refuse_to_replace = [&](std::string_view what, std::string_view option) {
    throw InputError(
        {.file = words.file},
        fmt::format("{} has its own {}, which {} would replace", words.problem, what, option),
        fmt::format("leave out {}", option));
  };
  if (amendments.due_factor && has_due_dates(problem))
    refuse_to_replace("due dates", words.due_factor);
  if (!amendments.weights.empty() && has_weights(problem))
    refuse_to_replace("weights", words.weights);
  if (amendments.due_factor) set_due_dates(problem, *amendments.due_factor);
  if (amendments.weights == "4-2-1") set_4_2_1_weights(problem);
}

}  // namespace warpshop
