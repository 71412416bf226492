// Times CGAL, Boost.Interval and MPFI on the inputs that kernels.go uses, and
// bare AVX-512 loops as the CPU's limit. It prints "library operation nanoseconds".
#include <CGAL/Interval_nt.h>
#include <boost/numeric/interval.hpp>
#include <chrono>
#include <cstdio>
#include <mpfi.h>
#include <vector>
#ifdef __AVX512F__
#include <immintrin.h>
#endif

constexpr int n = 512;

double lower(int i, int operand, bool positive) { return ((i * 37 + operand * 101) % 199 - (positive ? -1 : 99.5)) / 7; }

template <class Pass> void report(const char *library, const char *operation, int passes, Pass pass) {
	double best = 1e300;
	for (int round = 0; round < 30; round++) {
		auto start = std::chrono::steady_clock::now();
		for (int i = 0; i < passes; i++) {
			pass();
			asm volatile("" ::: "memory");
		}
		best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
	}
	std::printf("%s %s %g\n", library, operation, best / passes / n);
}

template <class I> void arithmetic(const char *library) {
	std::vector<I> a, b, positive, c(n);
	for (int i = 0; i < n; i++) {
		a.emplace_back(lower(i, 0, false), lower(i, 0, false) + 0.01);
		b.emplace_back(lower(i, 1, false), lower(i, 1, false) + 0.01);
		positive.emplace_back(lower(i, 0, true), lower(i, 0, true) + 0.01);
	}
	asm volatile("" ::"r"(a.data()), "r"(b.data()), "r"(positive.data()), "r"(c.data()) : "memory");
	report(library, "add", 500, [&] { for (int i = 0; i < n; i++) c[i] = a[i] + b[i]; });
	report(library, "mul", 500, [&] { for (int i = 0; i < n; i++) c[i] = a[i] * b[i]; });
	report(library, "div", 500, [&] { for (int i = 0; i < n; i++) c[i] = a[i] / b[i]; });
	report(library, "sqrt", 100, [&] { for (int i = 0; i < n; i++) c[i] = sqrt(positive[i]); });
}

#ifdef __AVX512F__
// limit does an operation's loads, stores and rounded arithmetic, and nothing
// about empty, unbounded or zero operands.
template <class Operation> void limit(const char *name, Operation operation) {
	alignas(64) static double plane[6][n + 8];
	for (auto &p : plane)
		for (int i = 0; i < n; i++) p[i] = lower(i, 0, true);
	asm volatile("" ::"r"(plane) : "memory");
	report("limit", name, 2000, [&] {
#pragma GCC unroll 4
		for (int i = 0; i < n; i += 8) {
			__m512d lo, hi;
			operation(_mm512_load_pd(plane[0] + i), _mm512_load_pd(plane[1] + i), _mm512_load_pd(plane[2] + i), _mm512_load_pd(plane[3] + i), lo, hi);
			_mm512_store_pd(plane[4] + i, lo);
			_mm512_store_pd(plane[5] + i, hi);
		}
	});
}

void limits() {
	using V = __m512d;
	constexpr int up = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC, down = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;
	limit("add", [](V a, V b, V c, V d, V &lo, V &hi) { lo = a + c, hi = b + d; });
	limit("mul", [](V a, V b, V c, V d, V &lo, V &hi) {
		lo = _mm512_min_pd(_mm512_min_pd(_mm512_mul_round_pd(a, c, down), _mm512_mul_round_pd(a, d, down)),
		                   _mm512_min_pd(_mm512_mul_round_pd(b, c, down), _mm512_mul_round_pd(b, d, down)));
		hi = _mm512_max_pd(_mm512_max_pd(_mm512_mul_round_pd(a, c, up), _mm512_mul_round_pd(a, d, up)),
		                   _mm512_max_pd(_mm512_mul_round_pd(b, c, up), _mm512_mul_round_pd(b, d, up)));
	});
	limit("div", [](V a, V b, V c, V d, V &lo, V &hi) { lo = a / d, hi = b / c; });
	limit("sqrt", [](V a, V b, V, V, V &lo, V &hi) { lo = _mm512_sqrt_round_pd(a, down), hi = _mm512_sqrt_round_pd(b, up); });
}
#else
void limits() {}
#endif

int main() {
	{
		CGAL::Interval_nt_advanced::Protector rounding;
		arithmetic<CGAL::Interval_nt_advanced>("cgal");
	}
	{
		// Boost at its fastest too: the rounding mode is set once, outside the loop.
		using Guarded = boost::numeric::interval<double>;
		Guarded::traits_type::rounding rounding;
		arithmetic<boost::numeric::interval_lib::unprotect<Guarded>::type>("boost");
	}
	limits();
	mpfi_t x, y;
	mpfi_init2(x, 53);
	mpfi_init2(y, 53);
	report("mpfi", "sin", 2, [&] {
		for (int i = 0; i < n; i++) {
			mpfi_interv_d(x, lower(i, 0, false), lower(i, 0, false) + 0.01);
			mpfi_sin(y, x);
		}
	});
}
