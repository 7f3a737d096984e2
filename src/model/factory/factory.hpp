// A problem with alternative machines, setups, calendars or pins, as the search sees it.
//
// Pins cut a job into *legs*. A leg after a pin is released at its end, and a leg before one has
// its start as a deadline. Times and costs are the problem's own.
#pragma once

#include <vector>

#include "model/factory/calendars.hpp"
#include "model/factory/floor.hpp"
#include "model/factory/setup_tables.hpp"
#include "model/features.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// An Order of a factory holds one choice for each operation, and each pin after the choices'
/// numbers.
struct Factory {
  /// Its jobs are the legs, and its operations the free ones, each done the quickest way.
  Shop shop;
  std::vector<Time> deadlines;  // Of each leg. Only one that has none ends a job, and has a cost.
  std::vector<int> choice_begin{0};
  std::vector<MachineChoice> choices;

  Calendars calendars;
  SetupTables setups;
  std::vector<Station> stations;
  std::vector<Pin> pins;

  Features features;
  Time not_before = 0;  // No free operation starts earlier.
  Time fixed_cost = 0;  // The share of the objective that no order changes.
  Time horizon = 0;     // No order ends later.

  FloorView floor() const {
    return {stations.data(), calendars.gaps.data(), setups.cells().data(), pins.data()};
  }
  bool has_timetables() const { return features.calendars || !pins.empty(); }
  bool is_pin(int entry) const { return entry >= std::ssize(choices); }
  int entry_of_pin(int pin) const { return static_cast<int>(choices.size()) + pin; }
};

/// Times orders, each operation as early as possible.
class FactoryTimer {
 public:
  explicit FactoryTimer(const Factory& factory) : factory_(&factory) {}

  /// Returns the order's cost.
  Time run(const Order& order);

  // Of the last order.
  const std::vector<Time>& finishes() const { return finishes_; }
  const std::vector<Time>& leg_finishes() const { return leg_finishes_; }
  Time value() const { return value_; }    // Of the objective, feasible or not.
  Time excess() const { return excess_; }  // By how much it misses its pins.

 private:
  const Factory* factory_;
  std::vector<MachineState> states_;
  std::vector<Time> finishes_, leg_finishes_;
  Time value_ = 0;
  Time excess_ = 0;
};

Solution evaluate(const Factory& factory, Order order);
std::vector<Time> leg_finishes(const Factory& factory, const Order& order);

/// Puts the pins among these choices, each as late as it can be.
Order with_pins(const Factory& factory, const Order& choices);

}  // namespace warpshop
