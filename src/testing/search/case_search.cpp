#include "testing/search/case_search.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "platform/threads.hpp"

namespace impcheck {
namespace {

// Threads take cases a chunk at a time. No chunk depends on another, and chunks are logged in
// order, so the result is the same for any number of threads.
constexpr std::uint64_t chunkCases = 256;
// Once this many cases of a chunk have stayed suspect, more of them would only cost time.
constexpr std::size_t suspectsPerChunk = 12;

struct Chunk {
  CaseCounts counts;
  std::optional<std::uint64_t> failure;
  std::vector<SuspectCase> suspects;
  bool cutShort = false;
  bool endsSoak = false;
};

std::size_t bitsOf(const State& state) {
  std::size_t bits = 0;
  for (const Value& value : state.slots()) {
    if (value.isArray()) {
      bits += 1 + value.array().cells().size();
    } else if (!value.number().isNone()) {
      bits += value.number().bits();
    }
  }
  return bits + state.io().unread().size();
}

class Search {
 public:
  Search(const TestPlan& plan, const Budget& budget, const CheckOptions& options,
         const std::string& name)
      : plan_(plan),
        budget_(budget),
        patient_(scaled(budget, patientFactor)),
        options_(options),
        name_(name),
        cases_(plan.space.isSingleCase() ? 1 : options.cases),
        ownChunks_(options.share.shard.pieceOf((cases_ - 1) / chunkCases + 1)),
        soak_(options.duration, nullptr),
        endChunk_(ownChunks_.second),
        nextChunk_(ownChunks_.first),
        logged_(ownChunks_.first),
        log_{.idle = ownChunks_.first == ownChunks_.second} {}

  SearchLog run(TestWorker& worker) {
    // Most false claims fail within the first chunk, and then no thread is worth starting.
    workOnNextChunk(worker);
    const std::uint64_t chunksLeft = endChunk_ - std::min(endChunk_.load(), nextChunk_.load());
    runTogether(std::clamp<std::uint64_t>(chunksLeft, 1, options_.jobs) - 1, [&](bool onHelper) {
      try {
        std::optional<TestWorker> own;
        if (onHelper) own.emplace(plan_, options_.seed);
        while (workOnNextChunk(own ? *own : worker)) {
        }
      } catch (...) {
        endChunk_ = 0;
        throw;
      }
    });
    return std::move(log_);
  }

 private:
  bool workOnNextChunk(TestWorker& worker) {
    const std::uint64_t number = nextChunk_++;
    if (number >= endChunk_) return false;
    Chunk chunk = runChunk(worker, number);
    const std::lock_guard lock(mutex_);
    if (chunk.failure || chunk.cutShort || chunk.endsSoak)
      endChunk_ = std::min(endChunk_.load(), number + 1);
    finished_.emplace(number, std::move(chunk));
    while (!finished_.empty() && finished_.begin()->first == logged_ && logged_ < endChunk_) {
      record(finished_.begin()->second);
      finished_.erase(finished_.begin());
      ++logged_;
    }
    return true;
  }

  Chunk runChunk(TestWorker& worker, std::uint64_t number) {
    constexpr std::uint64_t clockInterval = 16;
    constexpr std::uint64_t shortestSoak = 64;  // enough for a verdict, however little time is left
    Chunk chunk;
    Case tried;
    const std::uint64_t first = number * chunkCases;
    for (std::uint64_t index = first; index - first < std::min(chunkCases, cases_ - first);
         ++index) {
      if (number >= endChunk_.load(std::memory_order_relaxed)) break;
      if (index % clockInterval == 1 && budget_.overdue()) {
        chunk.cutShort = true;
        break;
      }
      if (index % clockInterval == 0 && index >= ownChunks_.first * chunkCases + shortestSoak &&
          soak_.passed()) {
        chunk.endsSoak = true;
        break;
      }
      if (!worker.source().draw(index, tried)) continue;
      CaseResult caseResult = worker.checker().judge(tried, budget_);
      if (caseResult.finding == Finding::Suspect && chunk.suspects.size() < suspectsPerChunk) {
        caseResult = worker.checker().judge(tried, patient_);
        if (caseResult.finding == Finding::Suspect) {
          chunk.suspects.push_back({index, worker.source().nodes() + bitsOf(tried.state)});
        }
      }
      if (caseResult.finding == Finding::Discarded) continue;
      const bool decided =
          caseResult.finding == Finding::Holds || caseResult.finding == Finding::Fails;
      chunk.counts +=
          {1, decided ? 1U : 0U, decided && caseResult.looped ? 1U : 0U, worker.source().nodes()};
      if (caseResult.finding == Finding::Fails) {
        chunk.failure = index;
        break;
      }
    }
    return chunk;
  }

  void record(const Chunk& chunk) {
    log_.counts += chunk.counts;
    log_.failure = chunk.failure;
    log_.cutShort = chunk.cutShort;
    for (const SuspectCase& suspect : chunk.suspects) log_.suspects.add(suspect);
    if (options_.progress) options_.progress(name_, log_.counts.run);
  }

  const TestPlan& plan_;
  Budget budget_;
  Budget patient_;
  const CheckOptions& options_;
  const std::string& name_;
  std::uint64_t cases_;
  std::pair<std::uint64_t, std::uint64_t> ownChunks_;
  Deadline soak_;
  std::atomic<std::uint64_t> endChunk_;  ///< chunks from this one on are not needed
  std::atomic<std::uint64_t> nextChunk_;

  std::mutex mutex_;  // guards the rest
  std::map<std::uint64_t, Chunk> finished_;
  std::uint64_t logged_;
  SearchLog log_;
};

}  // namespace

SearchLog searchCases(const TestPlan& plan, TestWorker& worker, const Budget& budget,
                      const CheckOptions& options, const std::string& name) {
  return Search(plan, budget, options, name).run(worker);
}

}  // namespace impcheck
