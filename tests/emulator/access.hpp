// The checks on one memory instruction, lane by lane.
#pragma once

#include <cstdint>
#include <cstring>

#include "tests/emulator/block.hpp"

namespace warpshop::emulator {

class Access {
 public:
  Access(Warp& warp, const Instruction& instruction, std::size_t bytes, bool writes)
      : warp_(warp),
        instruction_(instruction),
        ordering_(warp.block().machine().ordering),
        bases_(warp.values(instruction.sources[0])),
        bytes_(bytes),
        writes_(writes) {
    const auto place = static_cast<Stamp>(&instruction - warp.block().kernel().code.data());
    stamp_ = ordering_.now() | (place % kPlaces) << kPlaceShift | warp.thread(0) |
             (instruction.strong ? kStrong : 0);
    // The address of a window may be in a 32-bit register.
    if (instruction.space > Space::kGlobal) address_mask_ = 0xffffffff;
  }

  std::uint64_t address(int lane) const {
    return (bases_[lane] + instruction_.offset) & address_mask_;
  }

  /// Checks bounds and alignment, and returns the offset into `region()`.
  [[gnu::always_inline]] std::size_t locate(int lane) {
    const std::uint64_t target = address(lane);
    if (target - start_ >= room_ || (target & (bytes_ - 1)) != 0) enter_region(target, lane);
    return target - start_ + thread_stride_ * warp_.thread(lane);
  }

  const Region& region() const { return *region_; }

  /// For races, in a region that is checked.
  [[gnu::always_inline]] void note_read(std::size_t offset, int lane) {
    for_each_history(offset, lane, [&](History& history) {
      if (instruction_.read_only && history.write >= horizon_) return history.write;
      return ordering_.read(history, stamp_ + lane, horizon_);
    });
  }

  [[gnu::always_inline]] void note_write(std::size_t offset, int lane, bool changes_value) {
    for_each_history(offset, lane, [&](History& history) {
      return ordering_.write(history, stamp_ + lane, horizon_, changes_value);
    });
  }

 private:
  template <class Note>
  [[gnu::always_inline]] void for_each_history(std::size_t offset, int lane, Note note) {
    const std::size_t end = offset + bytes_;
    while (offset < end) {
      History* history = &region_->word_histories[offset / 4];
      if (bytes_ >= 4 && history->write != Region::kSplit) {
        offset += 4;
      } else {
        if (history->write != Region::kSplit) split_word(offset / 4);
        history = &region_->byte_histories[offset++];
      }
      if (const Stamp rival = note(*history)) report_race(rival, lane);
    }
  }

  void enter_region(std::uint64_t target, int lane);
  void split_word(std::size_t word);
  [[noreturn]] void report_address(std::uint64_t target, int lane) const;
  [[noreturn]] void report_race(Stamp rival, int lane) const;

  Warp& warp_;
  const Instruction& instruction_;
  const Ordering& ordering_;
  const Values& bases_;
  std::size_t bytes_;
  bool writes_;
  std::uint64_t address_mask_ = ~std::uint64_t{0};
  Stamp stamp_ = 0;

  // Of the last lane's region, which is nearly always the next lane's too.
  Region* region_ = nullptr;
  std::uint64_t start_ = 0;
  std::uint64_t room_ = 0;
  std::size_t thread_stride_ = 0;
  Stamp horizon_ = 0;
};

inline void Access::enter_region(std::uint64_t target, int lane) {
  region_ = warp_.block().near(target);
  if (!region_ || !region_->holds(target, bytes_) || (target & (bytes_ - 1)) != 0 ||
      (instruction_.space != Space::kGeneric && instruction_.space != region_->space) ||
      (writes_ && region_->space == Space::kParameter)) {
    report_address(target, lane);
  }
  start_ = region_->address;
  room_ = region_->size - bytes_ + 1;
  thread_stride_ = region_->space == Space::kLocal ? region_->size : 0;
  horizon_ = region_->space == Space::kShared ? ordering_.block_start() : ordering_.launch_start();
  (writes_ ? region_->last_written : region_->last_used) = stamp_;
}

}  // namespace warpshop::emulator
