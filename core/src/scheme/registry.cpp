// The equations by name. To add one, write its file in equations/ and give it a line here.
#include <map>

#include "equations/advection.hpp"
#include "equations/burgers.hpp"
#include "equations/euler.hpp"
#include "equations/shallow_water.hpp"
#include "scheme/finite_volume.hpp"

namespace umsrd {
namespace {

using Maker = std::unique_ptr<BaseScheme> (*)(const Problem&, const Mesh&);

template <template <int> class Eq>
std::unique_ptr<BaseScheme> make(const Problem& problem, const Mesh& mesh) {
  if (mesh.dimension() == 1) return std::make_unique<FiniteVolume<Eq<1>>>(problem, mesh);
  return std::make_unique<FiniteVolume<Eq<2>>>(problem, mesh);
}

std::unique_ptr<BaseScheme> make_advection(const Problem& problem, const Mesh& mesh) {
  if (!VaryingLineAdvection::suits(problem)) return make<Advection>(problem, mesh);
  return std::make_unique<FiniteVolume<VaryingLineAdvection>>(problem, mesh);
}

}  // namespace

std::unique_ptr<BaseScheme> make_finite_volume(const Problem& problem, const Mesh& mesh) {
  const std::map<std::string, Maker> makers{
      {"advection", make_advection},
      {"burgers", make<Burgers>},
      {"shallow_water", make<ShallowWater>},
      {"euler", make<Euler>},
  };
  const auto maker = makers.find(problem.equation.type);
  if (maker != makers.end()) return maker->second(problem, mesh);
  std::vector<std::string> names;
  names.reserve(makers.size());
  for (const auto& entry : makers) names.push_back(entry.first);
  throw InputError("equation.type", "unknown equation \"" + problem.equation.type +
                                        "\"; choose from " + listing(names));
}

}  // namespace umsrd
