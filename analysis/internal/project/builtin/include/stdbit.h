#ifndef __SEQPOINT_STDBIT_H
#define __SEQPOINT_STDBIT_H

/* Each generic macro evaluates its argument once, as these functions do. */
unsigned stdc_leading_zeros(unsigned long long), stdc_leading_ones(unsigned long long);
unsigned stdc_trailing_zeros(unsigned long long), stdc_trailing_ones(unsigned long long);
unsigned stdc_first_leading_zero(unsigned long long), stdc_first_leading_one(unsigned long long);
unsigned stdc_first_trailing_zero(unsigned long long), stdc_first_trailing_one(unsigned long long);
unsigned stdc_count_zeros(unsigned long long), stdc_count_ones(unsigned long long), stdc_bit_width(unsigned long long);
_Bool stdc_has_single_bit(unsigned long long);
unsigned long long stdc_bit_floor(unsigned long long), stdc_bit_ceil(unsigned long long);

#endif
