#include <iostream>
#include <string>

#include <bpds/bpds.hpp>

int main() {
  namespace api = bpds::api;
  const api::Problem problem{
      .universe = 10, .capacity = 2, .space = 8, .probes = 2, .adaptive = true};
  const api::Answer answer = api::solve(problem, {.certificate = "out"});
  if (answer.verdict != api::Verdict::kImpossible) return 1;
  for (const std::string& statement : api::check("out").verified) std::cout << statement << '\n';
}
