#include "input/overlap.h"

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

struct job {
	void (*run)(void *context);
	void *context;
};

static void *
run_job(void *argument)
{
	const struct job *job = argument;

	job->run(job->context);
	return NULL;
}

void
dx_overlap(void (*aside)(void *context), void (*here)(void *context), void *context)
{
	struct job job = { aside, context };
	pthread_t thread;
	bool has_thread = pthread_create(&thread, NULL, run_job, &job) == 0;

	here(context);
	if (has_thread)
		pthread_join(thread, NULL);
	else
		aside(context);
}
