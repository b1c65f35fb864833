#include "scheme/threads.hpp"

#include <algorithm>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace umsrd {

int useful_threads([[maybe_unused]] int wanted, [[maybe_unused]] int cells) {
#ifdef _OPENMP
  constexpr int kLeastCellsEach = 8192;
  return std::clamp(cells / kLeastCellsEach, 1, wanted > 0 ? wanted : omp_get_max_threads());
#else
  return 1;
#endif
}

Survey share_out(int count, [[maybe_unused]] int threads, const std::function<Survey(int)>& task) {
  Survey survey;
#ifdef _OPENMP
  if (threads > 1) {
#pragma omp parallel for num_threads(threads) schedule(dynamic)
    for (int index = 0; index < count; ++index) {
      const Survey found = task(index);
#pragma omp critical(umsrd_survey)
      survey.include(found);
    }
    return survey;
  }
#endif
  for (int index = 0; index < count; ++index) survey.include(task(index));
  return survey;
}

}  // namespace umsrd
