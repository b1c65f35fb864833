// umsrd verify: runs the verification suite, and prints it as a Markdown page.
#include <algorithm>
#include <atomic>
#include <future>
#include <iostream>
#include <memory>
#include <thread>
#include <utility>

#include "commands.hpp"
#include "verification/cases.hpp"

namespace umsrd::command {
namespace {

using namespace verification;

constexpr const char* verify_preface = R"(# Verification

This page is the output of `umsrd verify`. It sets results beside answers that come from elsewhere:
an exact solution, theory, or a finer run with no small cells. The set-ups are in
`native/verification`. All use `um-srd-split` at second order, unless the row says otherwise. The
integrator is `rk2`, unless the command is given `--integrator hancock`.

Each shape is put in several places on the grid, and the worst result is given. An *L1 error* is
Σ V·abs(error) over Σ V·abs(reference). Where no exact error is known, the yardstick is the same
problem on a grid of the same spacing with no small cells, which is called *uncut*. A check
that *misses* has a known cause, and *fails* if it grows worse. Only a failure makes the command exit
with status 1.

| Case | Quantity | Result | Reference | Passes if | Verdict |
|---|---|---|---|---|---|
)";

struct VerifyRequest {
  std::vector<std::string> names;
  bool quick = false;
  std::string integrator = "rk2";
};

std::vector<Case> chosen_cases(const VerifyRequest& request) {
  std::vector<Case> cases = all_cases();
  std::string known;
  for (const Case& one : cases) known += (known.empty() ? "" : ", ") + one.name;
  for (const std::string& name : request.names) {
    if (std::none_of(cases.begin(), cases.end(),
                     [&](const Case& one) { return one.name == name; })) {
      throw InputError("case", "there is none called " + name + "; there are " + known);
    }
  }
  std::erase_if(cases, [&](const Case& one) {
    if (request.names.empty()) return request.quick && one.cost == Cost::Slow;
    return std::find(request.names.begin(), request.names.end(), one.name) == request.names.end();
  });
  return cases;
}

Checks checks_of(const Case& one, Effort effort) {
  try {
    return one.run(effort);
  } catch (const Diverged& failure) {
    return {{"The run", failure.what(), "", "it finishes", false}};
  }
}

std::string verdict(const Check& check) {
  if (check.passes) return "passes";
  return check.fails() ? "**fails**" : "**misses:** " + check.known.cause;
}

ExitStatus verify(const VerifyRequest& request) {
  chosen_integrator =
      request.integrator == "hancock" ? Integrator::Hancock : Integrator::RungeKutta2;
  const std::vector<Case> cases = chosen_cases(request);
  std::vector<std::packaged_task<Checks()>> tasks;
  std::vector<std::future<Checks>> results;
  for (const Case& one : cases) {
    tasks.emplace_back(
        [&] { return checks_of(one, request.quick ? Effort::Quick : Effort::Full); });
    results.push_back(tasks.back().get_future());
  }
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (std::size_t task = next++; task < tasks.size(); task = next++) tasks[task]();
    });
  }

  int count = 0;
  int passes = 0;
  int failures = 0;
  std::cout << verify_preface;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    std::string name = "`" + cases[i].name + "`: " + cases[i].title;
    for (const Check& check : results[i].get()) {
      std::cout << "| " << std::exchange(name, "") << " | " << check.quantity << " | "
                << check.result << " | " << check.reference << " | " << check.criterion << " | "
                << verdict(check) << " |" << std::endl;
      ++count;
      passes += check.passes ? 1 : 0;
      failures += check.fails() ? 1 : 0;
    }
  }
  std::cout << '\n' << passes << " of " << count << " checks pass.\n";
  return failures == 0 ? ExitStatus::Done : ExitStatus::CheckFailed;
}

}  // namespace

void add_verify(CLI::App& app, ExitStatus& status) {
  const auto request = std::make_shared<VerifyRequest>();
  CLI::App& command = *app.add_subcommand(
      "verify", "Check standard benchmarks against references; prints Markdown");
  command.add_option("case", request->names, "Which to run; all by default")->type_name("NAME");
  command.add_flag("--quick", request->quick, "Skip the slow cases, and try fewer places");
  command.add_option("--integrator", request->integrator, "The step of second order")
      ->check(CLI::IsMember({"rk2", "hancock"}))
      ->capture_default_str();
  command.footer("Example:\n  umsrd verify toro-1 stoker --quick");
  command.callback([request, &status] { status = verify(*request); });
}

}  // namespace umsrd::command
