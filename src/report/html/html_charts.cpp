#include <fmt/core.h>

#include <algorithm>

#include "report/html/html_parts.hpp"
#include "report/text/markup.hpp"

namespace impcheck {

// A chart is a table with bars in it, so that it reads the same aloud.
std::string chartsHtml(const std::vector<Chart>& charts) {
  std::string html;
  for (const Chart& chart : charts) {
    std::uint64_t most = 0;
    for (const auto& bar : chart.bars) most = std::max(most, bar.second);
    if (most == 0) continue;
    html +=
        fmt::format("<table class=\"chart\"><caption>{}</caption>\n", escapedForXml(chart.title));
    for (const auto& [label, count] : chart.bars) {
      html += fmt::format(
          R"(<tr{}><th scope="row">{}</th><td><span style="width:{:.1f}%"></span></td><td>{}</td></tr>)"
          "\n",
          count == 0 ? " class=\"none\"" : "", escapedForXml(label),
          100 * static_cast<double>(count) / static_cast<double>(most), withCommas(count));
    }
    html += "</table>\n";
  }
  return html.empty() ? "" : "<div class=\"charts\">" + html + "</div>\n";
}

}  // namespace impcheck
