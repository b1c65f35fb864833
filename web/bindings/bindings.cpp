// The core as web/api sees it. That folder has the public interface and checks the arguments.
#include <emscripten/bind.h>

#include <cmath>
#include <exception>
#include <functional>
#include <new>

#include "convert.hpp"
#include "problem/blend_formula.hpp"
#include "problem/encoding.hpp"
#include "problem/expression/raster.hpp"
#include "problem/formats.hpp"
#include "problem/json/inputs.hpp"
#include "problem/names.hpp"
#include "simulation/internals.hpp"
#include "umsrd/csv.hpp"
#include "umsrd/matrix.hpp"
#include "umsrd/study.hpp"

namespace umsrd::bindings {
namespace {

using Text = const std::string&;

val failure(const char* message) {
  return object({{"failure", to_js(message)}});
}

/// One copy serves every function, which keeps the page small.
__attribute__((noinline)) val failure_in_flight() {
  try {
    throw;
  } catch (const InputError& error) {
    return object({{"failure", to_js(error.what())},
                   {"key", to_js(error.key())},
                   {"reason", to_js(error.reason())}});
  } catch (const std::bad_alloc&) {
    return failure("out of memory: use fewer cells, or dispose of other simulations");
  } catch (const std::exception& error) {
    return failure(error.what());
  }
}

/// Calls `function` and converts its result. An exception becomes {failure, key?, reason?} for
/// JavaScript to throw: one that unwound out of WebAssembly would be opaque, and leak its stack.
template <auto function, typename... Arguments>
constexpr val (*guarded)(Arguments...) = [](Arguments... arguments) -> val {
  try {
    using Result = std::invoke_result_t<decltype(function), Arguments...>;
    if constexpr (std::is_void_v<Result>) {
      std::invoke(function, arguments...);
      return val::undefined();
    } else if constexpr (std::is_same_v<Result, val>) {
      return std::invoke(function, arguments...);
    } else {
      return to_js(std::invoke(function, arguments...));
    }
  } catch (...) {
    return failure_in_flight();
  }
};

/// The equations, and the scheme's choices, that a grid of this dimension can have.
val offered_in(int dimension) {
  val choices = val::object();
  const auto list = [&](const char* key, const auto& table) {
    std::vector<std::string_view> names;
    for (const auto& [name, value] : table) {
      if (exists_in(dimension, value)) names.push_back(name);
    }
    choices.set(key, to_js(names));
  };
  const Scheme scheme;
  for_each_scheme_key(scheme, [&](const char* key, const auto&, const auto&... table) {
    if constexpr (sizeof...(table) > 0) list(key, table...);
  });
  return object({{"equations", to_js(describe_equations(dimension))}, {"choices", choices}});
}

val describe() {
  const auto stabilizers = stabilizer_descriptions();
  return object({{"max_file_bytes", to_js(max_file_bytes)},
                 {"max_matrix_size", to_js(max_matrix_size)},
                 {"stabilizers", to_js(std::vector(stabilizers.begin(), stabilizers.end()))},
                 {"dimensions", object({{"1", offered_in(1)}, {"2", offered_in(2)}})}});
}

Problem parse(Text text, const val& settings) {
  return parse_problem(text, emscripten::vecFromJSArray<std::string>(settings));
}

std::string resolve(Text text, const val& settings) {
  return to_json(parse(text, settings));
}

std::string tidy(Text text, const val& settings) {
  return tidy_problem(text, emscripten::vecFromJSArray<std::string>(settings));
}

val dependencies(Text text, const val& names) {
  Parameters parameters;
  for (Text name : emscripten::vecFromJSArray<std::string>(names)) parameters[name] = 0;
  const Expression expression(text, parameters, "expression");
  const std::set<std::string> used = parameters_in(text, parameters);
  return object({{"space", to_js(expression.depends_on_space())},
                 {"time", to_js(expression.depends_on_time())},
                 {"parameters", to_js(std::vector<std::string>(used.begin(), used.end()))}});
}

double evaluate(Text text, const val& names, const val& values, double time) {
  Parameters parameters;
  for (Text name : emscripten::vecFromJSArray<std::string>(names)) {
    parameters[name] = values[name].as<double>();
  }
  return Expression(text, parameters, "expression")({}, time);
}

val file_kind(Text bytes) {
  constexpr const char* kNames[] = {"problem", "outline", "bed", "state"};
  const std::optional<FileKind> kind = kind_of_file(bytes);
  return kind ? to_js(kNames[static_cast<int>(*kind)]) : val::null();
}

val terrain(Text bytes) {
  return read_as(FileKind::Bed, bytes, [&] {
    const std::string text = decode_text(bytes);
    const Raster raster(text, {});
    return object({{"text", to_js(text)},
                   {"lower", to_js(raster.corners()[0])},
                   {"upper", to_js(raster.corners()[1])},
                   {"lowest", to_js(raster.range()[0])},
                   {"highest", to_js(raster.range()[1])}});
  });
}

std::shared_ptr<Simulation> new_simulation(Text text, const val& settings) {
  return std::make_shared<Simulation>(parse(text, settings));
}

Status step(Simulation& simulation, double count) {
  return simulation.step(static_cast<std::int64_t>(count));
}

/// A speed of NaN stands for none.
void steer(Simulation& simulation, int solid, double x, double y, double angle, double speed) {
  simulation.steer(solid, {x, y, angle}, std::isnan(speed) ? std::nullopt : std::optional(speed));
}

void add_input(Simulation& simulation, Text text) {
  simulation.add_input(parse_input(text, simulation.problem().parameters));
}

std::size_t mesh_key(const Simulation& simulation) {
  return SimulationInternals(simulation).space.mesh->fingerprint();
}

std::string summary(const Simulation& simulation) {
  return to_json(simulation.summary());
}

/// As a list of lines: WebAssembly's memory, once grown for a whole table, would never shrink.
val csv_lines(const Simulation& simulation, const val& further) {
  val lines = val::array();
  write_csv(simulation, emscripten::vecFromJSArray<std::string>(further),
            [&](Text line) { lines.call<void>("push", line); });
  return lines;
}

val history_row(const Simulation& simulation) {
  val row = val::object();
  for (const auto& [name, value] : simulation.history_row())
    row.set(name, std::isnan(value) ? val::null() : val(value));
  return row;
}

void set_field(Simulation& simulation, Text name, const val& values) {
  simulation.set_field(name, emscripten::vecFromJSArray<double>(values));
}

/// An s of NaN stands for none.
val matrix(Text text, const val& settings, double s) {
  const StepMatrix found =
      step_matrix(parse(text, settings), std::isnan(s) ? std::nullopt : std::optional(s));
  return object({{"json", to_js(to_json(found))}, {"entries", typed_array(found.entries)}});
}

val blend(Text text, const val& settings, const val& updates, double alpha) {
  const BlendFormula formula(parse(text, settings));
  std::vector<double> values = emscripten::vecFromJSArray<double>(updates);
  for (double& value : values) value = formula(value, alpha);
  return typed_array(values);
}

template <auto getter>
val field(const Simulation& simulation, Text name) {
  return typed_array((simulation.*getter)(name));
}

std::shared_ptr<Snapshot> snapshot(const Simulation& simulation) {
  return std::make_shared<Snapshot>(simulation.snapshot());
}

std::shared_ptr<Study> paper(int experiment) {
  return std::make_shared<Study>(paper_study(experiment));
}

std::shared_ptr<Study> convergence(Text text, const val& settings, const val& cells) {
  return std::make_shared<Study>(
      convergence_study(parse(text, settings), emscripten::vecFromJSArray<int>(cells)));
}

std::shared_ptr<Study> stability(Text text, const val& settings) {
  return std::make_shared<Study>(stability_study(parse(text, settings)));
}

std::string report(Study& study) {
  return to_json(study.report());
}

template <typename Object>
emscripten::class_<Object> handle_class(const char* name) {
  emscripten::class_<Object> result(name);
  result.template smart_ptr<std::shared_ptr<Object>>(name);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(umsrd) {
  emscripten::function("describe", guarded<describe>);
  emscripten::function("presetNames", guarded<preset_names>);
  emscripten::function("presetText", guarded<preset_text, Text>);
  emscripten::function("resolve", guarded<resolve, Text, const val&>);
  emscripten::function("tidy", guarded<tidy, Text, const val&>);
  emscripten::function("dependencies", guarded<dependencies, Text, const val&>);
  emscripten::function("evaluate", guarded<evaluate, Text, const val&, const val&, double>);
  emscripten::function("outline", guarded<parse_outline, Text>);
  emscripten::function("loops", guarded<parse_loops, Text>);
  emscripten::function("terrain", guarded<terrain, Text>);
  emscripten::function("fileKind", guarded<file_kind, Text>);
  emscripten::function("simulation", guarded<new_simulation, Text, const val&>);
  emscripten::function("convergence", guarded<convergence, Text, const val&, const val&>);
  emscripten::function("stability", guarded<stability, Text, const val&>);
  emscripten::function("matrix", guarded<matrix, Text, const val&, double>);
  emscripten::function("blend", guarded<blend, Text, const val&, const val&, double>);
  emscripten::function("paper", guarded<paper, int>);

  using Self = Simulation&;
  handle_class<Simulation>("Simulation")
      .function("step", guarded<step, Self, double>)
      .function("run", guarded<&Simulation::run, Self>)
      .function("runUntil", guarded<&Simulation::run_until, Self, double>)
      .function("steer", guarded<steer, Self, int, double, double, double, double>)
      .function("release", guarded<&Simulation::release, Self, int>)
      .function("canSteer", guarded<&Simulation::can_steer, Self>)
      .function("addInput", guarded<add_input, Self, Text>)
      .function("timeStep", guarded<&Simulation::time_step, Self>)
      .function("waves", guarded<&Simulation::waves, Self>)
      .function("stepRecorded", guarded<&Simulation::step_recorded, Self>)
      .function("record", guarded<&Simulation::record, Self>)
      .function("inspect", guarded<&Simulation::inspect, Self, int, int>)
      .function("status", guarded<&Simulation::status, Self>)
      .function("steps", guarded<&Simulation::steps, Self>)
      .function("time", guarded<&Simulation::time, Self>)
      .function("progress", guarded<&Simulation::progress, Self>)
      .function("summary", guarded<summary, Self>)
      .function("bodies", guarded<&Simulation::bodies, Self>)
      .function("csvLines", guarded<csv_lines, Self, const val&>)
      .function("historyRow", guarded<history_row, Self>)
      .function("setField", guarded<set_field, Self, Text, const val&>)
      .function("fieldNames", guarded<&Simulation::field_names, Self>)
      .function("derivedFieldNames", guarded<&Simulation::derived_field_names, Self>)
      .function("walls", guarded<&Simulation::walls, Self>)
      .function("componentNames", guarded<&Simulation::component_names, Self>)
      .function("field", guarded<field<&Simulation::field>, Self, Text>)
      .function("initialField", guarded<field<&Simulation::initial_field>, Self, Text>)
      .function("exactField", guarded<field<&Simulation::exact_field>, Self, Text>)
      .function("geometry", guarded<&Simulation::geometry, Self>)
      .function("meshKey", guarded<mesh_key, Self>)
      .function("neighborhoods", guarded<&Simulation::neighborhoods, Self>)
      .function("activity", guarded<&Simulation::activity, Self>)
      .function("snapshot", guarded<snapshot, Self>)
      .function("restore", guarded<&Simulation::restore, Self, const Snapshot&>);

  handle_class<Snapshot>("Snapshot");

  handle_class<Study>("Study")
      .function("advance", guarded<&Study::advance, Study&, double>)
      .function("progress", guarded<&Study::progress, Study&>)
      .function("report", guarded<report, Study&>);
}

}  // namespace umsrd::bindings
