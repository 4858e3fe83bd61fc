/* Real code, with the system headers that it includes, for the comparison with clang. */
#define STBI_NO_SIMD
#define STB_IMAGE_IMPLEMENTATION
#include <stb/stb_image.h>
