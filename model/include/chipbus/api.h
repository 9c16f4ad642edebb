// Gives the model's functions C linkage when C++ includes them.
#ifndef CHIPBUS_API_H
#define CHIPBUS_API_H

#ifdef __cplusplus
#define CB_BEGIN_API extern "C" {
#define CB_END_API }
#else
#define CB_BEGIN_API
#define CB_END_API
#endif

#endif
