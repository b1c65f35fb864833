// umsrd matrix: the matrix of one step, and its eigenvalues.
#include "umsrd/matrix.hpp"

#include <algorithm>
#include <iostream>
#include <memory>

#include "commands.hpp"
#include "files.hpp"
#include "problem_options.hpp"
#include "terminal.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {
namespace {

constexpr const char* matrix_footer = R"(Examples:
  umsrd matrix sliver --set scheme.stabilizer=none
  umsrd matrix sliver --set scheme.stabilizer=um-srd --s 0.99 --json
  umsrd matrix sliver --set scheme.stabilizer=srd --out A.mtx)";

struct MatrixRequest {
  ProblemOptions problem;
  std::optional<double> s;
  std::optional<std::string> out;
  bool json = false;
};

void write_matrix_market(std::ostream& out, const StepMatrix& matrix) {
  const auto zeros = std::count(matrix.entries.begin(), matrix.entries.end(), 0);
  out << "%%MatrixMarket matrix coordinate real general\n"
      << matrix.size << ' ' << matrix.size << ' ' << std::ssize(matrix.entries) - zeros << '\n';
  for (int k = 0; k < std::ssize(matrix.entries); ++k) {
    if (matrix.entries[k] == 0) continue;
    out << k / matrix.size + 1 << ' ' << k % matrix.size + 1 << ' '
        << CsvRow().add(matrix.entries[k]).line();
  }
}

void print_matrix(std::ostream& out, const Problem& problem, const StepMatrix& matrix) {
  constexpr int kShown = 8;
  if (!problem.title.empty()) out << printable(problem.title) << "\n\n";
  Rows facts{{"stabilizer", std::string(name_of(problem.scheme.redistribution.stabilizer))},
             {"size", std::to_string(matrix.size)},
             {"time step", rounded(matrix.time_step)}};
  if (!matrix.s.empty()) {
    const auto [least, most] = std::minmax_element(matrix.s.begin(), matrix.s.end());
    facts.push_back(
        {"frozen s", rounded(*least) + (*most > *least ? " to " + rounded(*most) : "")});
  }
  // Six digits would hide a slow growth.
  const double excess = matrix.spectral_radius - 1;
  facts.push_back({"spectral radius", excess > 1e-10 && excess < 1e-4
                                          ? "1 + " + rounded(excess)
                                          : rounded(matrix.spectral_radius)});
  facts.push_back({"least entry", rounded(matrix.least_entry)});
  print_rows(out, facts);
  Rows largest{{"eigenvalue", "real", "imaginary", "modulus"}};
  for (int k = 0; k < std::min(kShown, matrix.size); ++k) {
    const std::complex<double> z = matrix.eigenvalues[k];
    largest.push_back(
        {std::to_string(k + 1), rounded(z.real()), rounded(z.imag()), rounded(std::abs(z))});
  }
  print_rows(out << '\n', largest);
}

void report_matrix(const MatrixRequest& request) {
  const Problem problem = request.problem.load();
  if (request.out) {
    if (!request.out->ends_with(".mtx") && !is_stream(*request.out))
      throw InputError("--out", "the file's name must end in .mtx");
    check_writable(*request.out);
  }
  const StepMatrix matrix = step_matrix(problem, request.s);
  if (request.out)
    write_file(*request.out, [&](std::ostream& out) { write_matrix_market(out, matrix); });
  std::ostream& out = request.out && is_standard_output(*request.out) ? std::cerr : std::cout;
  if (request.json) {
    out << to_json(matrix) << '\n';
  } else {
    print_matrix(out, problem, matrix);
  }
}

}  // namespace

void add_matrix(CLI::App& app, ExitStatus& /*status*/) {
  const auto request = std::make_shared<MatrixRequest>();
  CLI::App& command =
      *app.add_subcommand("matrix", "The matrix of one step of advection, and its eigenvalues");
  request->problem.add_to(command);
  command
      .add_option("--s", request->s, "Freeze the shut-off here; by default, as in the first step")
      ->type_name("S");
  command.add_flag("--json", request->json, "Print the results and all eigenvalues as JSON");
  command.add_option("--out", request->out, "Write the matrix in Matrix Market format")
      ->type_name("FILE.mtx");
  command.footer(matrix_footer);
  command.callback([request] { report_matrix(*request); });
}

}  // namespace umsrd::command
