#pragma once

#include <string>
#include <string_view>

namespace impcheck {

/// Whether names are the letters of a rule, whose digits are subscripts, or variables of a program.
enum class LatexNames : bool { Variables, Letters };

/// Terms, states and judgements for LaTeX's math mode, with places at which a line may break.
/// Any text is safe: what pdflatex has no glyph for is shown by its code point.
std::string latexMath(std::string_view text, LatexNames names = LatexNames::Variables);
/// Words for LaTeX's text mode, just as safe.
std::string latexText(std::string_view text);

/// What `latexMath` sets as the name of the `number`th abbreviated program.
std::string programNameMark(std::size_t number);

}  // namespace impcheck
