#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace impcheck {

/// The fields of one message, which may hold any bytes. There is at least one.
using Message = std::vector<std::string>;
/// Passes a message out of isolated work. It may end the work, by an exception, instead of
/// returning.
using Send = std::function<void(const Message&)>;

/// How isolated work ended.
enum class ChildExit : std::uint8_t {
  Finished,   ///< the work returned
  Dismissed,  ///< `receive` wanted no more
  Overdue,    ///< `overdue` returned true
  Crashed,    ///< the work threw, died or could not start
};

/// Runs `work` and hands its messages to `receive`, in order, until that returns false or `overdue`
/// returns true.
///
/// Where there are processes, `work` runs in a copy of this one. It can then be stopped wherever it
/// is, and its crash harms nothing else. Elsewhere it may run in place and stop only when it sends.
/// So it must give its results only as messages, and leave the caller's data as it found them.
///
/// It must also send the same messages each time and never sleep, because a copy that sleeps is
/// taken to be blocked and is started again.
ChildExit runIsolated(const std::function<void(const Send&)>& work,
                      const std::function<bool(const Message&)>& receive,
                      const std::function<bool()>& overdue);

}  // namespace impcheck
