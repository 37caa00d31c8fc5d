#include "analog/bit_rate.h"

#include "base/clock.h"

#define MOST_RUNS 8192
#define LEAST_RUNS 6

/* Runs up to this many bits can be counted with a rough bit length. */
#define SHORT_RUN 5

/* Edges at random times give 0.25. */
#define MOST_JITTER 0.2

/* The times between edges, in picoseconds. 0 stands before each burst. */
struct runs {
	float lengths[MOST_RUNS];
	size_t count;
};

static void
gather(struct runs *runs, const struct dx_sample *samples, size_t count, size_t channel)
{
	dsirx_time last = DSIRX_NO_TIME;

	for (size_t i = 1; i < count && runs->count < MOST_RUNS; i++) {
		uint64_t changed = samples[i].one ^ samples[i - 1].one;

		if (changed & (DX_TAP_DRIVE(channel) | DX_TAP_GAP)) {
			last = DSIRX_NO_TIME;
		} else if (changed & DX_TAP_HS(channel)) {
			runs->lengths[runs->count++] =
				last == DSIRX_NO_TIME ? 0 : (float)(samples[i].t - last);
			last = samples[i].t;
		}
	}
}

/* A straight line through edge time against bit number, with one slope for all unbroken parts. */
struct regression {
	double n, x, y, xx, xy; /* Sums over the part in hand. */
	double bits, time;
	double spread, covariance;
};

static void
close_part(struct regression *sums)
{
	*sums = (struct regression){
		.n = 1,
		.spread = sums->spread + sums->xx - sums->x * sums->x / sums->n,
		.covariance = sums->covariance + sums->xy - sums->x * sums->y / sums->n,
	};
}

static void
add_run(struct regression *sums, double bits, double length)
{
	sums->bits += bits;
	sums->time += length;
	sums->n++;
	sums->x += sums->bits;
	sums->y += sums->time;
	sums->xx += sums->bits * sums->bits;
	sums->xy += sums->bits * sums->time;
}

struct estimate {
	double ui, jitter, spread;
	double mean_run; /* In bits. */
	size_t used;
};

/* Count the bits of each run that is no longer than the reach, and fit the bit length again. */
static struct estimate
refine(const struct runs *runs, double ui, double reach)
{
	struct regression sums = { .n = 1 };
	struct estimate estimate = { 0 };

	for (size_t i = 1; i < runs->count; i++) {
		double exact = runs->lengths[i] / ui, bits;

		/* A burst's first edge may be the start of HS-0, which is on no bit boundary. */
		if (runs->lengths[i] == 0 || runs->lengths[i - 1] == 0 || exact > reach + 0.5) {
			close_part(&sums);
			continue;
		}
		bits = (double)DX_MAX(dx_nearest(exact), 1);
		add_run(&sums, bits, runs->lengths[i]);
		estimate.jitter += dx_distance(exact, bits);
		estimate.mean_run += bits;
		estimate.used++;
	}
	close_part(&sums);
	if (estimate.used < LEAST_RUNS || sums.covariance <= 0)
		return (struct estimate){ .ui = ui, .jitter = 1 };
	estimate.ui = sums.covariance / sums.spread;
	estimate.spread = sums.spread;
	estimate.jitter /= (double)estimate.used;
	estimate.mean_run /= (double)estimate.used;
	return estimate;
}

/* Half the bit length fits as well as the whole does, but with longer runs. */
static double
demerit(const struct estimate *estimate, size_t runs)
{
	return estimate->jitter + 0.01 * estimate->mean_run +
	       0.1 * (1 - (double)estimate->used / (double)runs);
}

static void
try_length(struct estimate *best, const struct runs *runs, double ui)
{
	struct estimate estimate = { .ui = ui };

	if (ui < 1)
		return;
	for (int round = 0; round < 3; round++)
		estimate = refine(runs, estimate.ui, round == 0 ? 2 : SHORT_RUN);
	if (demerit(&estimate, runs->count) < demerit(best, runs->count))
		*best = estimate;
}

static struct estimate
first_estimate(const struct runs *runs)
{
	struct estimate best = { .jitter = 1 };
	float sorted[MOST_RUNS / 8];
	size_t count = 0, bursts = 0;

	for (size_t i = 0; i < runs->count && count < DX_COUNT(sorted); i++) {
		if (runs->lengths[i] > 0) {
			sorted[count++] = runs->lengths[i];
		} else if (i + 3 < runs->count && bursts++ < 3) {
			/* The sync byte has three ones and a zero. */
			try_length(&best, runs, (runs->lengths[i + 1] + runs->lengths[i + 2]) / 4);
			try_length(&best, runs, (runs->lengths[i + 2] + runs->lengths[i + 3]) / 4);
		}
	}
	for (int tenths = 1; tenths <= 5; tenths += 2)
		try_length(&best, runs, dx_quantile(sorted, count, (float)tenths / 10));
	return best;
}

static double
square_root(double value)
{
	double root = value + 1;

	while (root * root > value * 1.001 + 1e-9)
		root = (root + value / root) / 2;
	return root;
}

/* The run over which the error of the slope adds up to a third of a bit, at three deviations. */
static double
reach_of(const struct estimate *estimate, double jitter)
{
	return square_root(estimate->spread) / (9 * jitter);
}

struct dx_bit_fit
dx_fit_bits(const struct dx_sample *samples, size_t count, size_t channel)
{
	struct runs runs = { .count = 0 };
	struct dx_bit_fit fit = { .jitter = 1 };
	struct estimate estimate;
	double jitter, reach = SHORT_RUN;

	gather(&runs, samples, count, channel);
	if (runs.count < LEAST_RUNS)
		return fit;
	estimate = first_estimate(&runs);
	if (estimate.jitter > MOST_JITTER || estimate.ui > (double)DSIRX_US)
		return fit;
	fit.jitter = estimate.jitter;
	fit.is_clock = estimate.mean_run < 1.05 && estimate.used >= 48 &&
		       estimate.used > runs.count * 9 / 10;
	jitter = DX_MAX(estimate.jitter, 0.002);
	/* Each run that can be counted joins two parts, and so lets longer ones be counted. */
	for (int round = 0; round < 8 && reach_of(&estimate, jitter) > reach; round++) {
		reach = reach_of(&estimate, jitter);
		estimate = refine(&runs, estimate.ui, reach);
	}
	fit.timing = (struct dx_bit_timing){
		.ui_fs = dx_nearest(estimate.ui * 1000),
		.reach = (uint32_t)DX_MIN(DX_MAX(reach, 16), DX_LONGEST_RUN),
		.jitter = (uint32_t)(jitter * 1000),
	};
	return fit;
}
