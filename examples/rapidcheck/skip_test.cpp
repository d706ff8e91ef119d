#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <impcheck/rapidcheck.hpp>
namespace imp = impcheck::v1;
RC_GTEST_PROP(Imp, SkipChangesNothing, ()) {
  const auto [c, s] = *imp::cases();  // a command and a state, which shrink together
  const imp::Options few{.fuel = 100, .prove = false};
  RC_ASSERT(run(imp::Term("skip; " + c.text()), s, few)[0].state == run(c, s, few)[0].state);
}
