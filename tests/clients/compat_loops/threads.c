/* Threads that evaluate at once get the values of a single thread. */
#include <pthread.h>

#include "3vil.h"
#include "show.h"
#include "tsil.h"

#define THREADS 4

struct job {
    int mass;
    long double complex sum;
};

static void *work(void *given)
{
    struct job *job = given;
    for (int s = 1; s <= 8; s++) {
        TSIL_DATA data;
        TVIL_RESULT result;
        TSIL_WarnsOff(), TVIL_WarnsOff();
        TSIL_SetParameters(&data, job->mass, 2, 3, 0, 5, 1);
        TSIL_Evaluate(&data, 4 * s);
        CHECK(TSIL_IsInfinite(TSIL_GetFunction(&data, "Tuxv")));
        job->sum += TSIL_GetFunction(&data, "M");
        TVIL_Evaluate(job->mass, 2, 3, 4, 5, s, 1, &result);
        job->sum += TVIL_GetFunction(&result, "H");
        TVIL_EvaluateEFG(job->mass, s, 3, 4, 5, 1, &result);
        job->sum += TVIL_GetBoldFunction(&result, "Gvuxwy", 0);
    }
    return NULL;
}

int main(void)
{
    pthread_t threads[THREADS];
    struct job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (struct job){i + 1, 0};
        CHECK(pthread_create(threads + i, NULL, work, jobs + i) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        struct job alone = {i + 1, 0};
        work(&alone);
        CHECK(pthread_join(threads[i], NULL) == 0 && jobs[i].sum == alone.sum);
    }
}
