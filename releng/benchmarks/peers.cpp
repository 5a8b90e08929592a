// The native peers, with hand-written rates. Usage: peers boost|cvode cycle|snails|community|column REPEATS
// Prints the best time in milliseconds and the value that is checked.
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_band.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <string>
#include <type_traits>
#include <vector>

constexpr int kRows = 1001;
constexpr double kRtol = 1e-8;

struct Cycle {
  static constexpr int size = 2, checked = 1;
  static constexpr double until = 1000, atol = 1e-10;
  static constexpr bool stiff = false;

  std::array<double, size> start() const { return {0.5, 0.2}; }

  void rates(const double* y, double* dy) const {
    double eaten = y[1] * y[0] / (0.3 + y[0]);
    dy[0] = y[0] * (1 - y[0]) - eaten;
    dy[1] = 0.5 * eaten - 0.2 * y[1];
  }
};

struct Snails {
  static constexpr int size = 5, checked = 3;
  static constexpr double until = 10000, atol = 1e-12;
  static constexpr bool stiff = true;

  std::array<double, size> start() const { return {0, 0, 1, 5e-4, 5e-4}; }

  void rates(const double* y, double* dy) const {
    constexpr double phi1 = 0.0888, phi2 = 1.81, alpha0 = 100, alpha1 = 0.06 * alpha0;
    double dug = alpha0 / 6.13e-3 * y[3], grazed = alpha1 / 1.89e-4 * y[4];
    dy[0] = dug * (y[1] + y[2]) - alpha0 * y[0];
    dy[1] = alpha0 * y[0] - (alpha1 + dug) * y[1] + grazed * y[2];
    dy[2] = alpha1 * y[1] - (dug + grazed) * y[2];
    dy[3] = 4.12e-5 / alpha0 * dug * (phi1 * y[1] + phi2 * y[2]) - 0.00177 * y[3];
    dy[4] = 8.37e-6 / alpha1 * grazed * (phi2 - phi1) * y[2] - 0.00907 * y[4];
  }
};

struct Community {
  static constexpr int n = 100, size = 2 * n, checked = 0;
  static constexpr double until = 1000, atol = 1e-10;
  static constexpr bool stiff = false;
  double c[n][n], m[n];

  Community() {
    for (int i = 0; i < n; i++) {
      double total = 0;
      for (int j = 0; j < n; j++) {
        c[i][j] = std::pow(std::sin(1 + 0.7 * (i + 1) * (j + 2)), 2) * 2 / n;
        total += c[i][j];
      }
      m[i] = 0.3 * total * (1 + 0.1 * std::cos(i + 1));
    }
  }

  std::array<double, size> start() const {
    std::array<double, size> y;
    std::fill_n(y.begin(), n, 1.0);
    std::fill_n(y.begin() + n, n, 0.01);
    return y;
  }

  // One pass over the matrix serves both the foods and the consumers.
  void rates(const double* __restrict y, double* __restrict dy) const {
    double pressure[n] = {};
    for (int i = 0; i < n; i++) {
      double intake = 0;
      for (int j = 0; j < n; j++) {
        intake += c[i][j] * y[j];
        pressure[j] += c[i][j] * y[n + i];
      }
      dy[n + i] = y[n + i] * (intake - m[i]);
    }
    for (int j = 0; j < n; j++) dy[j] = y[j] * (1 - y[j] - pressure[j]);
  }
};

// The algae of column.crm, by the same finite volumes as Forager's.
struct Column {
  static constexpr int size = 1000;
  static constexpr double until = 5000, atol = 1e-10;
  static constexpr bool stiff = true;
  static constexpr double width = 20.0 / size, mixing = 0.36 / (width * width), sinking = 0.04 / width;
  static constexpr double down = mixing + sinking / 2, up = mixing - sinking / 2;

  std::array<double, size> start() const {
    std::array<double, size> y;
    y.fill(1);
    return y;
  }

  // The per-capita growth in each cell, less what leaves it.
  static void diagonal(const double* __restrict y, double* __restrict result) {
    double above = 0;
    for (int i = 0; i < size; i++) {
      result[i] = -0.2 * (i + 0.5) * width - 0.015 * width * (above + y[i] / 2);
      above += y[i];
    }
    for (int i = 0; i < size; i++) {
      double light = 350 * std::exp(result[i]);
      result[i] = 0.04 * light / (30 + light) - 0.01 - down - up;
    }
    result[0] += up;
    result[size - 1] += down;
  }

  void rates(const double* __restrict y, double* __restrict dy) const {
    diagonal(y, dy);
    for (int i = 0; i < size; i++) dy[i] *= y[i];
    for (int i = 1; i < size; i++) dy[i] += down * y[i - 1];
    for (int i = 1; i < size; i++) dy[i - 1] += up * y[i];
  }

  // Without the shading of other cells, which would fill the band.
  static int jacobian(sunrealtype, N_Vector y, N_Vector, SUNMatrix J, void*, N_Vector own, N_Vector, N_Vector) {
    diagonal(NV_DATA_S(y), NV_DATA_S(own));
    for (int i = 0; i < size; i++) SM_ELEMENT_B(J, i, i) = NV_DATA_S(own)[i];
    for (int i = 1; i < size; i++) SM_ELEMENT_B(J, i, i - 1) = down, SM_ELEMENT_B(J, i - 1, i) = up;
    return 0;
  }
};

template <class Model>
using State = std::array<double, Model::size>;

template <class Model>
constexpr bool kBanded = std::is_same_v<Model, Column>;

// For the column, its biomass.
template <class Model>
double checked(const State<Model>& y) {
  if constexpr (kBanded<Model>) {
    return Model::width * std::accumulate(y.begin(), y.end(), 0.0);
  } else {
    return y[Model::checked];
  }
}

template <class Model>
double withBoost(const Model& model) {
  namespace odeint = boost::numeric::odeint;
  std::vector<double> times(kRows);
  for (int row = 0; row < kRows; row++) times[row] = Model::until * row / (kRows - 1);
  std::vector<State<Model>> rows;
  rows.reserve(kRows);
  State<Model> y = model.start();
  odeint::integrate_times(
      odeint::make_dense_output(Model::atol, kRtol, odeint::runge_kutta_dopri5<State<Model>>()),
      [&](const State<Model>& x, State<Model>& dx, double) { model.rates(x.data(), dx.data()); }, y,
      times.begin(), times.end(), 1e-3, [&](const State<Model>& x, double) { rows.push_back(x); });
  return checked<Model>(rows.back());
}

// BDF with a banded or a dense difference Jacobian when stiff, and Adams with fixed-point iteration otherwise.
template <class Model>
double withCvode(const Model& model) {
  SUNContext context;
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &context);
#else
  SUNContext_Create(nullptr, &context);
#endif
  State<Model> state = model.start();
  N_Vector y = N_VMake_Serial(Model::size, state.data(), context);
  void* solver = CVodeCreate(Model::stiff ? CV_BDF : CV_ADAMS, context);
  CVodeInit(
      solver,
      [](sunrealtype, N_Vector x, N_Vector dx, void* data) {
        static_cast<const Model*>(data)->rates(NV_DATA_S(x), NV_DATA_S(dx));
        return 0;
      },
      0, y);
  CVodeSetUserData(solver, const_cast<Model*>(&model));
  CVodeSStolerances(solver, kRtol, Model::atol);
  CVodeSetMaxNumSteps(solver, 1000000);
  SUNMatrix matrix = nullptr;
  SUNLinearSolver linear = nullptr;
  SUNNonlinearSolver iteration = nullptr;
  if constexpr (kBanded<Model>) {
    matrix = SUNBandMatrix(Model::size, 1, 1, context);
    linear = SUNLinSol_Band(y, matrix, context);
    CVodeSetLinearSolver(solver, linear, matrix);
    CVodeSetJacFn(solver, Model::jacobian);
  } else if (Model::stiff) {
    matrix = SUNDenseMatrix(Model::size, Model::size, context);
    linear = SUNLinSol_Dense(y, matrix, context);
    CVodeSetLinearSolver(solver, linear, matrix);
  } else {
    iteration = SUNNonlinSol_FixedPoint(y, 0, context);
    CVodeSetNonlinearSolver(solver, iteration);
  }
  std::vector<State<Model>> rows{state};
  rows.reserve(kRows);
  for (int row = 1; row < kRows; row++) {
    sunrealtype reached;
    if (CVode(solver, Model::until * row / (kRows - 1), y, &reached, CV_NORMAL) < 0) std::exit(1);
    rows.push_back(state);
  }
  CVodeFree(&solver);
  SUNNonlinSolFree(iteration);
  SUNLinSolFree(linear);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return checked<Model>(rows.back());
}

template <class Model>
void measure(const std::string& peer, int repeats) {
  static const Model model;
  double best = 1e300;
  volatile double value = 0;
  for (int repeat = 0; repeat < repeats; repeat++) {
    auto start = std::chrono::steady_clock::now();
    value = peer == "boost" ? withBoost(model) : withCvode(model);
    std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
    best = std::min(best, taken.count());
  }
  std::printf("%.6f %.17g\n", best, value);
}

int main(int count, char** arguments) {
  if (count != 4) return 2;
  std::string peer = arguments[1], workload = arguments[2];
  int repeats = std::atoi(arguments[3]);
  if (workload == "cycle") {
    measure<Cycle>(peer, repeats);
  } else if (workload == "snails") {
    measure<Snails>(peer, repeats);
  } else if (workload == "column") {
    measure<Column>(peer, repeats);
  } else {
    measure<Community>(peer, repeats);
  }
}
