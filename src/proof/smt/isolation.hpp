#pragma once

#include <functional>
#include <string>
#include <vector>

namespace impcheck::smt {

using Message = std::vector<std::string>;
using Send = std::function<void(const Message&)>;

enum class ChildExit : std::uint8_t {
  Finished,   ///< the work returned
  Dismissed,  ///< `receive` wanted no more
  Overdue,
  Crashed,
};

/// Runs `work` in a forked copy of this process, and hands its messages to `receive`, in order,
/// until that returns false or `overdue` returns true.
///
/// `work` must send the same messages each time and never sleep, since a copy that does is taken to
/// be blocked, and is started again.
///
/// Z3 runs only there. It can then be stopped at once, wherever it is; its crash or its appetite
/// for memory costs one answer; and nothing that it did before affects what it does next.
ChildExit runApart(const std::function<void(const Send&)>& work,
                   const std::function<bool(const Message&)>& receive,
                   const std::function<bool()>& overdue);

}  // namespace impcheck::smt
