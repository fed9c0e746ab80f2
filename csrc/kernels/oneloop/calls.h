/* What each one-loop function of the catalog asks for. */
#ifndef POLYLOGS_ONE_LOOP_CALLS_H
#define POLYLOGS_ONE_LOOP_CALLS_H

#include "request.h"

/* X takes the name of a function, and members of its call. `wanted` is the rank that was given. */
#define EACH_ONE_LOOP_CALL(X, wanted)                                                        \
    X(oneloop_a0, .rows = 1, .lines = 1)                                                     \
    X(oneloop_b0, .rows = 1, .lines = 2)                                                     \
    X(oneloop_b1, .rows = 1, .lines = 2, .rank = 1, .first_row = 1)                          \
    X(oneloop_b00, .rows = 1, .lines = 2, .rank = 2, .first_row = 2)                         \
    X(oneloop_b11, .rows = 1, .lines = 2, .rank = 2, .first_row = 3)                         \
    X(oneloop_db0, .rows = 1, .lines = 2, .is_derivative = true)                             \
    X(oneloop_db1, .rows = 1, .lines = 2, .is_derivative = true, .rank = 1, .first_row = 1)  \
    X(oneloop_db00, .rows = 1, .lines = 2, .is_derivative = true, .rank = 2, .first_row = 2) \
    X(oneloop_c0, .rows = 1, .lines = 3)                                                     \
    X(oneloop_d0, .rows = 1, .lines = 4)                                                     \
    X(oneloop_b, TO_RANK(oneloop_b, wanted), .lines = 2)                                     \
    X(oneloop_c, TO_RANK(oneloop_c, wanted), .lines = 3)                                     \
    X(oneloop_d, TO_RANK(oneloop_d, wanted), .lines = 4)
#define TO_RANK(name, wanted) .rank = wanted, .rows = (int)function_##name.rows_to_rank[wanted]

INLINE void set_request(struct request *request, struct one_loop_call call)
{
    request->call = call;
    for (int place = 0, row = -call.first_row; row < call.rows; place++)
        if (!(indices_of(coefficients[place]) & ~all_of(call.lines)) && row++ >= 0)
            request->rows[row - 1] = coefficients[place];
}

INLINE int dimension_of(const struct one_loop_call *call, coefficient c)
{
    return 2 + pairs_of(c) - call->lines - call->is_derivative;
}

#endif
