// The nine experiments, and what they share. Their set-ups are the presets paper-1 to paper-9.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "umsrd/study.hpp"

namespace umsrd::paper {

Study smooth_convergence();     // 1
Study shutoff_history();        // 2
Study step_profile();           // 3
Study parameter_sensitivity();  // 4
Study instability();            // 5
Study steady_state();           // 6
Study plane_convergence();      // 7
Study long_drift();             // 8
Study tilted_wall();            // 9

/// The three methods that the paper compares.
enum Method { kBase, kSrd, kUmSrd };
inline constexpr std::array kMethods{kBase, kSrd, kUmSrd};
inline constexpr std::array kStabilizedMethods{kSrd, kUmSrd};

template <typename Result>
using ByMethod = std::array<Result, kMethods.size()>;

/// "Base", "SRD" or "UM-SRD".
std::string label(Method method);

/// An experiment's preset under one method, with further settings.
Problem setup(int experiment, Method method, std::vector<std::string> settings = {});

/// Sets a computed value beside a printed one. They match if it rounds to the printed digits; a
/// printed 0 must be met exactly.
Comparison compare(int experiment, std::string quantity, const std::string& printed,
                   double computed);

/// Adds a comparison to the report, and gives the table cell that shows it.
TableCell add_comparison(Report& report, Comparison comparison);

/// For a comparison that docs/paper.md lists as failing. If it matches after all, it counts as a
/// match.
void add_disagreement(Report& report, Comparison comparison);

/// A claim in words, beside the value that bears on it.
Comparison compare_claim(int experiment, std::string quantity, std::string claim, double computed,
                         bool holds);

/// A cell with what the paper says beside it, where that is no figure to match.
TableCell beside(TableCell cell, std::string printed);

/// A series that is named and colored for a method.
Series curve(Method method, SeriesStyle style = SeriesStyle::Line);
void append(Series& series, double x, double y);

/// Fills a series with values against the centers of a 1D mesh: all of them, or those within
/// `reach` cells of the small cell.
Series profile(Series series, const Simulation& simulation, const std::vector<double>& values,
               std::optional<int> reach = {});

Panel plot(std::string title, Axis x, Axis y, std::vector<Series> series);

/// The field u of a 2D run, with the cut cells outlined.
Panel field_image(std::string title, const Simulation& simulation);

}  // namespace umsrd::paper
