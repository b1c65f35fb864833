// The figures that the paper prints, with its digits. They are only ever compared against.
#pragma once

#include <array>

namespace umsrd::published {

/// A row of Table 1 or 3. The coarsest grid has no orders.
struct ErrorRow {
  int cells;
  const char* l1;
  const char* l1_order;
  const char* linf;
  const char* linf_order;
};

using ErrorTable = std::array<ErrorRow, 4>;

inline constexpr ErrorTable kTable1{{{40, "2.438e-01", nullptr, "3.839e-01", nullptr},
                                     {80, "1.341e-01", "0.86", "2.088e-01", "0.88"},
                                     {160, "7.027e-02", "0.93", "1.092e-01", "0.93"},
                                     {320, "3.592e-02", "0.97", "5.609e-02", "0.96"}}};

inline constexpr ErrorTable kTable3{{{40, "1.780e-01", nullptr, "4.380e-01", nullptr},
                                     {80, "1.015e-01", "0.81", "2.500e-01", "0.81"},
                                     {160, "5.434e-02", "0.90", "1.340e-01", "0.90"},
                                     {320, "2.814e-02", "0.95", "6.943e-02", "0.95"}}};

struct ParameterRow {
  const char* p;
  const char* tau;
  const char* l1;
};

inline constexpr std::array<ParameterRow, 6> kTable2{{{"1", "0.05", "7.026e-02"},
                                                      {"1", "0.10", "7.026e-02"},
                                                      {"2", "0.05", "7.027e-02"},
                                                      {"2", "0.10", "7.027e-02"},
                                                      {"4", "0.05", "7.027e-02"},
                                                      {"4", "0.10", "7.027e-02"}}};
inline constexpr const char* kTable2Order = "≈ 1";
inline constexpr const char* kTable2Spread = "under 0.02%";

// Experiments 1 and 7
inline constexpr const char* kMethodsAgree = "within 0.01%";
inline constexpr double kMethodsAgreePercent = 0.01;

// Experiment 2
inline constexpr const char* kSwitchOnTime = "0.14";
inline constexpr const char* kPeakBlend = "0.99";
inline constexpr const char* kLateBlend = "0";
inline constexpr const char* kUpdateRatio = "50";

// Experiment 5
inline constexpr const char* kLocalCfl = "10";
inline constexpr const char* kGrowthPerStep = "9";
inline constexpr const char* kBaseAfterEightSteps = "1.28e+06";
inline constexpr const char* kStabilizedMaximum = "0.91";

// Experiments 6 and 8
inline constexpr const char* kFlattenedValue = "1.666667";  // Printed as a recurring decimal.
inline constexpr const char* kSrdChange = "8.33e-01";
inline constexpr const char* kUmSrdChange = "0";
inline constexpr const char* kSrdDrift = "accumulates";

// Experiment 9
inline constexpr const char* kCutCells = "96";
inline constexpr const char* kWallEndTime = "10";
inline constexpr const char* kSmallestFraction = "0.05";
inline constexpr const char* kLargestFraction = "0.95";
inline constexpr const char* kErrorDifference = "identical";

}  // namespace umsrd::published
