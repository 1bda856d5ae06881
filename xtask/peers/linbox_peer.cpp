// Times LinBox's Smith form on an SMS file: `linbox_peer adaptive|valence FILE`.
// Prints an empty line once it has read it, then the seconds, then the nonzero invariants.
#include <linbox/linbox-config.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include <linbox/ring/modular.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/solutions/smith-form.h>
#include <linbox/algorithms/smith-form-adaptive.h>
#include <linbox/algorithms/smith-form-valence.h>

using Ring = Givaro::ZRing<Givaro::Integer>;

template <class Invariants, class Work> void report(Invariants &invariants, Work work) {
  std::cout << std::endl;
  const auto before = std::chrono::steady_clock::now();
  work();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - before;
  std::cout << taken.count() << std::endl;
  for (const Givaro::Integer &s : invariants)
    if (s != 0) std::cout << s << '\n';
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const std::string method = argv[1], file = argv[2];
  Ring z;
  std::ifstream text(file);
  LinBox::MatrixStream<Ring> entries(z, text);
  if (method == "adaptive") {
    LinBox::DenseMatrix<Ring> matrix(entries);
    LinBox::DenseVector<Ring> invariants(z, std::min(matrix.rowdim(), matrix.coldim()));
    report(invariants, [&] { LinBox::SmithFormAdaptive::smithForm(invariants, matrix); });
  } else {
    LinBox::SparseMatrix<Ring> matrix(entries);
    std::vector<Givaro::Integer> invariants;
    Givaro::Integer unknown_valence = 0, unknown_prime = 1;
    report(invariants, [&] {
      PAR_BLOCK { LinBox::smithValence(invariants, unknown_valence, matrix, file, unknown_prime, 0); }
    });
  }
}
