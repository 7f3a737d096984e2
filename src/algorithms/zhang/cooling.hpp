// The paper's annealing schedule, and how it is hurried when time is short.
#pragma once

#include <cstdint>

#include "algorithms/zhang/allowance.hpp"
#include "kernels/anneal/chance.hpp"

namespace warpshop::zhang {

/// -ln(chance), by the kernel's integer rule, which is the same on every processor.
inline double surprise(double chance) {
  const auto bits = static_cast<std::uint32_t>(chance * 0x1p32);
  return static_cast<double>(exponential_variate(bits)) / (1 << kExponentialBits);
}

/// The mean rise in cost among sampled neighbours that are worse.
class MeanRise {
 public:
  void add(Time change) {
    if (change <= 0) return;
    sum_ += static_cast<double>(change);
    ++count_;
  }
  double value_or(double fallback) const { return count_ > 0 ? sum_ / count_ : fallback; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

struct Cooling {
  static constexpr int kSamples = 20;  // Neighbours that set the first temperature.

  double acceptance = 0.8;  // p_r
  double ratio = 0.95;      // Lambda
  int steps = 20;           // I_i
  int stages = 50;          // I_o

  double first_temperature(double mean_rise) const { return mean_rise / surprise(acceptance); }

  /// Calls `stage` with each temperature, as a share of the first. It leaves out those for which
  /// the allowance has no time, so that a hurried run still ends cold.
  template <class Stage>
  void run(const Allowance& allowance, Stage stage) const {
    double heat = 1;
    for (int done = 0; done < stages && !allowance.spent(); ++done) {
      if (allowance.used() * stages < done + 1) stage(heat);
      heat *= ratio;
    }
  }
};

}  // namespace warpshop::zhang
