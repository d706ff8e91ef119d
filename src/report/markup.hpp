#pragma once

#include <string>
#include <string_view>

namespace impcheck {

/// `text` for XML or HTML, safe both between tags and in an attribute in double quotes.
std::string escapedForXml(std::string_view text);

}  // namespace impcheck
