#include "cli/arguments.hpp"
#include "syntax/diagnostic.hpp"

namespace impcheck {

ExitStatus checkRules(const PropsArguments& /*arguments*/, const CommonArguments& /*common*/) {
  throw InputError("`--rules` is not supported yet");
}

}  // namespace impcheck
