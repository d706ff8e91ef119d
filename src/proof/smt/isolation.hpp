#pragma once

#include "platform/isolation.hpp"

namespace impcheck::smt {

using impcheck::ChildExit;
using impcheck::Message;
using impcheck::Send;

/// `runIsolated`, for work that uses Z3, whose memory it limits.
///
/// Z3 runs only here. It can then be stopped at once, its crash or its appetite for memory costs
/// one answer, and nothing that it did before affects what it does next.
ChildExit runApart(const std::function<void(const Send&)>& work,
                   const std::function<bool(const Message&)>& receive,
                   const std::function<bool()>& overdue);

}  // namespace impcheck::smt
