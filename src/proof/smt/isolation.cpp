#include "proof/smt/isolation.hpp"

#include "platform/memory.hpp"
#include "proof/smt/backend.hpp"

namespace impcheck::smt {

ChildExit runApart(const std::function<void(const Send&)>& work,
                   const std::function<bool(const Message&)>& receive,
                   const std::function<bool()>& overdue) {
  const auto prepared = [&](const Send& send) {
    constexpr unsigned solverMegabytes = 400;
    // Z3 starts by filling large tables, and the page faults for those are half of a small proof.
    preferLargePages();
    limitSolverMemory(solverMegabytes);
    work(send);
  };
  return runIsolated(prepared, receive, overdue);
}

}  // namespace impcheck::smt
