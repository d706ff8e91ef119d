#pragma once

// The public C++ interface. Later versions may add to namespace v1, but keep what is in it.
// Everything here may be called from several threads at once.

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace impcheck::v1 {

/// Such as "0.1.0".
std::string_view version();

/// Bad input. `what()` has the place and the cause, as the command would print them.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Integer = mpz_class;
/// A variable that is not listed is 0, or unset under `unset stuck`.
using State = std::map<std::string, Integer>;

/// A command or an expression. It never changes, and is cheap to copy.
class Term {
 public:
  /// `skip`.
  Term();
  /// Reads any dialect. Throws `Error`.
  explicit Term(std::string_view text);

  /// The canonical form.
  std::string text() const;
  /// "num", "var", "neg", "seq", "app", or else the canonical operator or keyword, such as "+",
  /// "<=", ":=" or "while". Beyond the core it is the tag of the JSON protocol, such as "local".
  /// A list is a chain of "argument", "assignment", "arm", "declaration" or "parameter" terms, each
  /// with the rest as its last part. It ends in "nil", or for parameters in the procedure's "body".
  std::string_view op() const;
  /// The variable that is read, assigned or bound, or the exception or procedure that is named;
  /// otherwise empty.
  std::string name() const;
  /// The value of a "num"; otherwise 0.
  Integer value() const;
  /// The parts, in the order of the concrete syntax. Throws `std::out_of_range`.
  Term operator[](std::size_t place) const;
  std::size_t arity() const;

  friend bool operator==(const Term& a, const Term& b) { return a.text() == b.text(); }
  friend bool operator!=(const Term& a, const Term& b) { return !(a == b); }
  friend std::ostream& operator<<(std::ostream& out, const Term& term) {
    return out << term.text();
  }

 private:
  friend struct Internals;
  Term(std::shared_ptr<const void> arena, std::uint32_t node);

  std::shared_ptr<const void> arena_;
  std::uint32_t node_ = 0;
};

/// The flags of the command that have these names. What is left out has the command's default.
struct Options {
  /// Such as {{"division", "floor"}, {"with", "division"}}.
  std::map<std::string, std::string> settings;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> fuel;
  std::uint64_t seed = 1;
  bool prove = true;
};

struct Outcome {
  /// "final", "stuck", "diverges", "out-of-fuel", "raised" or "none".
  std::string outcome;
  /// The numbers with which a command ends.
  State state;
  /// What an expression comes to, in canonical form.
  std::string value;
  /// Why the run is not final.
  std::string reason;
};

/// Runs a term as `impcheck run` does. Only `[]`, `par`, guards and `havoc` give more than one
/// outcome, and of those of `havoc` this gives a sample. Throws `Error`.
std::vector<Outcome> run(const Term& term, const State& state = {}, const Options& options = {});

/// A map from every integer to a number.
struct Array {
  std::map<Integer, Integer> cells;
  /// The value of every other cell.
  Integer otherwise;

  Integer operator[](const Integer& index) const {
    const auto cell = cells.find(index);
    return cell == cells.end() ? otherwise : cell->second;
  }
};

/// All that a command can read and change. An array that is not listed is 0 everywhere.
struct Store {
  State numbers;
  std::map<std::string, Array> arrays;
  /// What is left to read, and what has been printed.
  std::vector<Integer> input;
  std::vector<std::string> output;
};

/// An `Outcome` with a whole store. A run that is neither final nor raised has only its output,
/// or the start of that if it is endless.
struct StoreOutcome {
  Store store;
  std::string outcome = "final";
  /// For "raised": the exception, which is "exception" if it has no name, or "break" or "continue".
  std::string name;
  std::string value;
  std::string reason;
};

/// `run` for a term with arrays, input or output.
std::vector<StoreOutcome> runOnStore(const Term& term, const Store& store,
                                     const Options& options = {});

struct Report {
  /// The exit status of the command: 0 passed, 1 failed, 3 unknown.
  int status = 0;
  /// What the command prints with `--format text`, after any warnings, and with `--format json`.
  std::string text;
  std::string json;

  bool passed() const { return status == 0; }
};

/// Checks the claims in the text of a `.claims` file. Throws `Error`.
Report checkClaims(std::string_view text, const Options& options = {});

/// Gives the state in which a command ends. It says "stuck" by throwing a `std::exception`.
/// The state that it gets lists every variable of the command that is set.
using Evaluator = std::function<State(const Term& command, State state)>;

/// Puts an evaluator under the built-in properties of commands, and shrinks what fails. It is
/// called on this thread, and only for runs that end, so it needs no fuel. Throws `Error`.
Report checkEvaluator(const Evaluator& evaluator, const Options& options = {});

/// The same for a language with arrays, input and output, or abrupt endings.
using StoreEvaluator = std::function<StoreOutcome(const Term& command, Store store)>;
Report checkStoreEvaluator(const StoreEvaluator& evaluator, const Options& options = {});

/// A program with an initial state, as `cases()` of <impcheck/rapidcheck.hpp> draws them.
struct Case {
  Term program;
  State state;

  friend std::ostream& operator<<(std::ostream& out, const Case& shown) {
    out << shown.program;
    const char* separator = "\nfrom ";
    for (const auto& [name, value] : shown.state) {
      out << separator << name << " = " << value;
      separator = ", ";
    }
    return out;
  }
};

/// The same with arrays and input, as `storeCases()` draws them.
struct StoreCase {
  Term program;
  Store store;
};
std::ostream& operator<<(std::ostream& out, const StoreCase& shown);

/// For the generators of <impcheck/rapidcheck.hpp>. It may change.
namespace detail {

enum class Sort : std::uint8_t { Aexp, Bexp, Com };
/// A random term of about `nodes` nodes, with a state.
Case drawCase(Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options);
/// A function that returns the next case that is smaller than `start`, or nothing after the last.
std::function<std::optional<Case>()> candidates(const Case& start, const Options& options);

/// The same two for a command with a store.
StoreCase drawStoreCase(std::uint64_t seed, std::size_t nodes, const Options& options);
std::function<std::optional<StoreCase>()> storeCandidates(const StoreCase& start,
                                                          const Options& options);

/// These four serve programs that were compiled with the headers of version 0.1.0.
Term drawTerm(Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options);
State drawState(std::uint64_t seed, const Options& options);
std::vector<Term> simpler(const Term& term);
std::vector<State> simpler(const State& state);

}  // namespace detail
}  // namespace impcheck::v1
#pragma GCC visibility pop
