// Explores graphs of about a million configurations, each in a process of its own so that its peak
// memory is its own, and prints the table of docs/benchmarks.md.

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <ctime>

#include "check/programs/run_program.hpp"
#include "language/commands/reading.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {
namespace {

std::string counters(int threads, int bound) {
  std::string program;
  for (int i = 0; i < threads; ++i) {
    program +=
        fmt::format("{0}(while x{1} < {2} do x{1} := x{1} + 1)", i == 0 ? "" : " par ", i, bound);
  }
  return program;
}

std::string assignments(int threads) {
  std::string program = "x0 := 1";
  for (int i = 1; i < threads; ++i) program += fmt::format(" par x{} := 1", i);
  return program;
}

void measure(std::string_view name, const std::string& program) {
  Terms terms;
  Diagnostics warnings;
  const TermId term = readTerm(Source("program", program), terms, warnings);
  const Deadline never;
  ConfigurationGraph graph(terms, {});
  Outcomes outcomes;
  const std::clock_t start = std::clock();
  graph.explore(term, State(terms.nameCount(), {}), budgetOfRun(RunRequest().fuel, never),
                outcomes);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("| {} | {} | {} | {}{} | {:.2f} s | {} MB |\n", name, withCommas(graph.size()),
             withCommas(graph.edges().size()), withCommas(outcomes.size()),
             outcomes.complete() ? "" : ", cut short", seconds, usage.ru_maxrss * 1024 / 1'000'000);
}

int run() {
  const std::vector<std::pair<std::string_view, std::string>> graphs{
      {"2 counting threads", counters(2, 333)},
      {"5 counting threads", counters(5, 4)},
      {"20 threads of one assignment", assignments(20)},
      {"2 threads that race",
       "(while i < 32 do (t := x; x := t + 1; i := i + 1)) par (while j < 4 do (u := x; "
       "x := u + 1; j := j + 1))"},
      {"2 threads that go round for ever",
       "(while true do x := (x + 1) % 334) par (while true do y := (y + 1) % 334)"},
      {"17 choices in a loop", "while i < 17 do (i := i + 1; (x := 2 * x [] x := 2 * x + 1))"},
  };
  fmt::print("| Program | Configurations | Edges | Outcomes | Processor time | Peak memory |\n");
  fmt::print("|---|--:|--:|--:|--:|--:|\n");
  for (const auto& [name, program] : graphs) {
    if (std::fflush(stdout) != 0) return 1;
    const pid_t child = fork();
    if (child == 0) {
      measure(name, program);
      return 0;
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) return 1;
  }
  return 0;
}

}  // namespace
}  // namespace impcheck

int main() { return impcheck::run(); }
