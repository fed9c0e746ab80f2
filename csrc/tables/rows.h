/* Tables of piecewise polynomials. tools/tables/rows.py generates that of the logarithm. */
#ifndef POLYLOGS_ROWS_TABLE_H
#define POLYLOGS_ROWS_TABLE_H

/* An octave is cut into 2^ROW_BITS rows. */
#define ROW_BITS 6

/*
 * One cache line: a polynomial in the offset from the row's centre. Its constant term comes as a
 * high and a low part, and then the terms of degree 1 to 6.
 */
typedef double table_row[8];

/* ln(x) for 1 <= x < 2. The high parts are multiples of 2^-40. */
#define LOG_ROWS (1 << ROW_BITS)
extern const table_row polylogs_log_rows[LOG_ROWS];

#endif
