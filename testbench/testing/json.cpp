// chipbus::Json: a checked view of a jansson tree.
#include "core/json.h"

#include <ostream>
#include <stdexcept>

#include "captured_stream.h"
#include "chipbus/testing.h"

namespace chipbus {
namespace {

json_t *find(const json_t *root, const std::string &path) {
  if (!root) throw std::runtime_error("there is no report, so no '" + path + "'");
  CbError error;
  json_t *value = cb_json_require(root, path.c_str(), &error);
  if (!value) throw std::runtime_error(error.message);
  return value;
}

void expect(bool ok, json_t *value, const std::string &path, const char *type) {
  if (!ok) throw std::runtime_error("'" + path + "' is not " + type + " but " + Json(value).dump());
}

}  // namespace

Json::Json(json_t *value) : value_(json_incref(value)) {}
Json::Json(const Json &other) : Json(other.value_) {}
Json::~Json() { json_decref(value_); }

Json &Json::operator=(const Json &other) {
  if (this != &other) {
    json_t *old = value_;
    value_ = json_incref(other.value_);
    json_decref(old);
  }
  return *this;
}

Json Json::parse(const std::string &text) {
  json_error_t error;
  Json json;
  json.value_ = json_loadb(text.data(), text.size(), JSON_DECODE_ANY, &error);
  if (!json.value_) throw std::runtime_error(std::string("not JSON: ") + error.text + "\n" + text);
  return json;
}

Json Json::operator[](const std::string &path) const { return Json(find(value_, path)); }

Json Json::operator[](std::size_t index) const {
  if (!json_is_object(value_)) return (*this)[std::to_string(index)];
  return Json(json_object_get(value_, keys().at(index).c_str()));
}

bool Json::has(const std::string &path) const { return cb_json_has(value_, path.c_str()); }

double Json::number(const std::string &path) const {
  json_t *value = find(value_, path);
  expect(json_is_number(value), value, path, "a number");
  return json_number_value(value);
}

long long Json::integer(const std::string &path) const {
  json_t *value = find(value_, path);
  expect(json_is_integer(value), value, path, "an integer");
  return json_integer_value(value);
}

std::string Json::text(const std::string &path) const {
  json_t *value = find(value_, path);
  expect(json_is_string(value), value, path, "text");
  return json_string_value(value);
}

bool Json::flag(const std::string &path) const {
  json_t *value = find(value_, path);
  expect(json_is_boolean(value), value, path, "true or false");
  return json_is_true(value);
}

Json::Iterator Json::begin() const { return {*this, 0}; }
Json::Iterator Json::end() const { return {*this, size()}; }

std::size_t Json::size() const {
  if (json_is_array(value_)) return json_array_size(value_);
  expect(json_is_object(value_), value_, "the value", "a list or an object");
  return json_object_size(value_);
}

std::vector<std::string> Json::keys() const {
  expect(json_is_object(value_), value_, "the value", "an object");
  std::vector<std::string> keys;
  for (void *at = json_object_iter(value_); at; at = json_object_iter_next(value_, at)) {
    keys.emplace_back(json_object_iter_key(at));
  }
  return keys;
}

std::string Json::dump() const {
  CapturedStream stream;
  cb_json_write(stream.file(), value_ ? value_ : json_null());
  return stream.text();
}

bool Json::operator==(const Json &other) const { return json_equal(value_, other.value_); }

std::ostream &operator<<(std::ostream &stream, const Json &json) { return stream << json.dump(); }

}  // namespace chipbus
