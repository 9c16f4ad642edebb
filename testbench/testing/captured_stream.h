// A C stream that collects what is written to it.
#ifndef CHIPBUS_TESTING_CAPTURED_STREAM_H
#define CHIPBUS_TESTING_CAPTURED_STREAM_H

#include <cstdio>
#include <cstdlib>
#include <new>
#include <string>

namespace chipbus {

class CapturedStream {
 public:
  CapturedStream() : file_(open_memstream(&bytes_, &size_)) {
    if (!file_) throw std::bad_alloc();
  }
  CapturedStream(const CapturedStream &) = delete;
  CapturedStream &operator=(const CapturedStream &) = delete;
  ~CapturedStream() {
    std::fclose(file_);
    std::free(bytes_);
  }

  FILE *file() const { return file_; }
  std::string text() const {
    std::fflush(file_);
    return {bytes_, size_};
  }

 private:
  char *bytes_ = nullptr;
  std::size_t size_ = 0;
  FILE *file_;
};

}  // namespace chipbus

#endif
