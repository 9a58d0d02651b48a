#pragma once

#include <optional>

#include "read/mesh/reading.hpp"
#include "read/mesh/xml_binary.hpp"
#include "read/mesh/xml_outline.hpp"

namespace superconv::mesh_files {

/// An attribute that is an integer from 0 to `most`, or `fallback` if it is absent.
std::size_t count_attribute(pugi::xml_node element, const char* name, std::size_t fallback,
                            std::size_t most = limits::mesh_items);

/// Reads the <DataArray> elements of one file, in any encoding.
class XmlArrays {
 public:
  XmlArrays(const XmlOutline& outline, int threads, Allowance& allowance);

  /// Appends exactly `count` numbers, of a type that `convert` takes.
  template <class Value>
  void append(pugi::xml_node element, std::size_t count, std::vector<Value>& values);

  /// Without `tuples`, the array has as many as its data.
  mesh::DataArray array(pugi::xml_node element, std::optional<std::size_t> tuples);

 private:
  /// These two may point into `joined_text_`, until the next call.
  std::string_view text(pugi::xml_node element, bool base64);
  BinaryArray binary(pugi::xml_node element);
  std::string bytes(pugi::xml_node element);
  std::size_t stored_count(pugi::xml_node element);
  void read_values(pugi::xml_node element, std::size_t count, mesh::DataArray& array);

  const XmlOutline& outline_;
  int threads_;
  Allowance& allowance_;
  BinaryLayout layout_;
  std::string joined_text_;
};

}  // namespace superconv::mesh_files
