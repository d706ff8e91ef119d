#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace impcheck {

/// `text` for XML or HTML, safe both between tags and in an attribute in double quotes.
std::string escapedForXml(std::string_view text);

/// JUnit's `classname` for these parts, the last of which is the class. Jenkins makes a package of
/// whatever is before the last dot, so a dot within a part becomes `_`.
std::string junitClassName(const std::vector<std::string>& parts);

}  // namespace impcheck
