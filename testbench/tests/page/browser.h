// Headless Chromium, driven through its DevTools pipe, so that the mouse and keys are real input.
#ifndef CHIPBUS_TESTS_PAGE_BROWSER_H
#define CHIPBUS_TESTS_PAGE_BROWSER_H

#include <sys/types.h>

#include <string>
#include <vector>

#include "chipbus/testing.h"

namespace chipbus {

// Every method throws std::runtime_error if the browser refuses or does not answer.
class Browser {
 public:
  // Finds `chromium` on PATH. `profile` is an empty folder for it to write in.
  explicit Browser(const std::string &profile);
  Browser(const Browser &) = delete;
  Browser &operator=(const Browser &) = delete;
  ~Browser();

  void open(const std::string &path);
  void set_width(int pixels);
  Json evaluate(const std::string &expression);
  std::string text_of(const std::string &selector);  // as the reader sees it
  void move_mouse(double x, double y);
  void press(const std::string &key);

  // Exceptions, blocked loads and requests for anything but the page, since it was opened.
  const std::vector<std::string> &problems() const { return problems_; }

 private:
  Json call(const char *method, json_t *parameters = nullptr);
  Json receive();

  pid_t process_ = 0;
  int socket_ = -1;
  int last_id_ = 0;
  bool loaded_ = false;
  std::string session_, url_, unread_;
  std::vector<std::string> problems_;
};

}  // namespace chipbus

#endif
