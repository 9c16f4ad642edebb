// Reads a VCD file, and checks a GTKWave save file against it.
#ifndef CHIPBUS_TESTS_WAVES_WAVEFORM_H
#define CHIPBUS_TESTS_WAVES_WAVEFORM_H

#include <cstdint>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace chipbus {

class Waveform {
 public:
  using Changes = std::map<uint64_t, std::string>;

  explicit Waveform(const std::string &text) {
    std::istringstream words(text);
    read_declarations(words);
    for (std::string word, code; words >> word;) {
      if (word[0] == '#') {
        end_ = std::stoull(word.substr(1));
      } else if (word[0] == 'b' || word[0] == 's') {
        words >> code;
        changes_.at(code)[end_] = word.substr(1);
      } else if (word[0] != '$') {
        changes_.at(word.substr(1))[end_] = word.substr(0, 1);
      }
    }
  }

  const std::string &timescale() const { return timescale_; }
  uint64_t end() const { return end_; }

  // Names leave out the top scope and the bit range: "cpu.address". An unknown one throws.
  const Changes &changes(const std::string &name) const {
    const auto variable = variables_.find("chipbus." + name);
    if (variable == variables_.end()) throw std::runtime_error("no signal " + name);
    return changes_.at(variable->second.code);
  }
  std::string text(const std::string &name, uint64_t time) const {
    return std::prev(changes(name).upper_bound(time))->second;
  }
  uint64_t number(const std::string &name, uint64_t time) const {
    return std::stoull(text(name, time), nullptr, 2);
  }
  // When it takes a value.
  std::vector<uint64_t> times(const std::string &name, const std::string &value) const {
    std::vector<uint64_t> times;
    for (const auto &[time, taken] : changes(name)) {
      if (taken == value) times.push_back(time);
    }
    return times;
  }

  // Every signal's changes at its full width, by its whole name and range.
  std::map<std::string, Changes> everything() const {
    std::map<std::string, Changes> all;
    for (const auto &[name, variable] : variables_) {
      for (auto &[time, value] : all[name + variable.range] = changes_.at(variable.code)) {
        if (value.size() >= variable.bits) continue;
        value.insert(0, variable.bits - value.size(), value[0] == '1' ? '0' : value[0]);
      }
    }
    return all;
  }

  // The signals that a save file names and this lacks, or has at another width.
  std::vector<std::string> missing_from(const std::string &save_file) const {
    std::vector<std::string> missing;
    std::istringstream lines(save_file);
    for (std::string line; std::getline(lines, line);) {
      if (line.empty() || line.find_first_of("[*@-") == 0) continue;
      const auto variable = variables_.find(line.substr(0, line.rfind('[')));
      if (variable == variables_.end() || variable->first + variable->second.range != line) {
        missing.push_back(line);
      }
    }
    return missing;
  }

 private:
  struct Variable {
    std::string code, range;
    size_t bits;
  };

  void read_declarations(std::istream &words) {
    std::string scope;
    for (std::string keyword; words >> keyword && keyword != "$enddefinitions";) {
      std::vector<std::string> fields;
      for (std::string word; words >> word && word != "$end";) fields.push_back(word);
      if (keyword == "$timescale") timescale_ = fields.at(0);
      if (keyword == "$scope") scope += fields.at(1) + ".";
      if (keyword == "$upscope") scope.erase(scope.rfind('.', scope.size() - 2) + 1);
      if (keyword != "$var") continue;
      fields.emplace_back();  // for a signal with no range
      variables_[scope + fields.at(3)] = {fields[2], fields.at(4), std::stoul(fields[1])};
      changes_[fields[2]];
    }
  }

  std::string timescale_;
  std::map<std::string, Variable> variables_;
  std::map<std::string, Changes> changes_;
  uint64_t end_ = 0;
};

}  // namespace chipbus

#endif
