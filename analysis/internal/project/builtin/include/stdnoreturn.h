#ifndef __SEQPOINT_STDNORETURN_H
#define __SEQPOINT_STDNORETURN_H

#define noreturn _Noreturn

#endif
