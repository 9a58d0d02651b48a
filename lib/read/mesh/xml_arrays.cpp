#include "read/mesh/xml_arrays.hpp"

#include <fmt/format.h>

#include "read/mesh/scanner.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv::mesh_files {
namespace {

using mesh::DataArray;
using mesh::Storage;

std::string_view attribute(pugi::xml_node element, const char* name) {
  return trimmed(element.attribute(name).value());
}

bool is_ascii(pugi::xml_node element) {
  return attribute(element, "format").empty() || same_ignoring_case(attribute(element, "format"), "ascii");
}

Storage xml_storage(pugi::xml_node element) {
  const std::string_view name = attribute(element, "type");
  for (int k = 0; k < mesh::storage_types.size(); ++k) {
    if (same_ignoring_case(name, mesh::storage_types[k].xml_name)) return static_cast<Storage>(k);
  }
  damaged(fmt::format("an array has the unknown type {}", shown(name)));
}

Codec codec_named(std::string_view name) {
  if (name.empty()) return Codec::none;
  if (name == "vtkZLibDataCompressor") return Codec::zlib;
  if (name == "vtkLZ4DataCompressor") return Codec::lz4;
  if (name == "vtkLZMADataCompressor") return Codec::lzma;
  throw InputError(fmt::format("the compressor {} is unknown. Save it with zlib, LZ4 or LZMA.", shown(name)));
}

[[noreturn]] void wrong_length(pugi::xml_node element, std::size_t count) {
  damaged(fmt::format("the array {} of <{}> does not have the {} values that the counts ask for",
                      shown(attribute(element, "Name")), element.parent().name(), count));
}

/// Each string ends in a zero byte.
void split_strings(std::string_view bytes, DataArray& array, Allowance& allowance) {
  allowance.claim(std::ranges::count(bytes, '\0'), sizeof(std::string) + sizeof(double));
  for (std::size_t end = 0; (end = bytes.find('\0')) != std::string_view::npos;
       bytes.remove_prefix(end + 1)) {
    array.values.push_back(static_cast<double>(array.labels.size()));
    array.labels.emplace_back(bytes.substr(0, end));
  }
}

}  // namespace

std::size_t count_attribute(pugi::xml_node element, const char* name, std::size_t fallback,
                            std::size_t most) {
  const std::string_view text = attribute(element, name);
  return text.empty() ? fallback : Scanner(text).count(most);
}

XmlArrays::XmlArrays(const XmlOutline& outline, int threads, Allowance& allowance)
    : outline_(outline), threads_(threads), allowance_(allowance) {
  const pugi::xml_node root = outline.root();
  layout_ = {codec_named(attribute(root, "compressor")),
             (attribute(root, "byte_order") == "BigEndian") != mesh::big_endian_host,
             attribute(root, "header_type").ends_with("64") ? 8U : 4U};
}

std::string_view XmlArrays::text(pugi::xml_node element, bool base64) {
  const std::vector<std::string_view> runs = outline_.texts(element);
  const auto is_wrapped = [](std::string_view run) {
    return std::ranges::any_of(run.substr(0, 4096), is_blank);
  };
  if (runs.size() == 1 && !(base64 && is_wrapped(runs[0]))) return runs[0];
  joined_text_.clear();
  for (const std::string_view run : runs) joined_text_.append(run).push_back(' ');
  if (base64) std::erase_if(joined_text_, is_blank);
  return joined_text_;
}

BinaryArray XmlArrays::binary(pugi::xml_node element) {
  if (!same_ignoring_case(attribute(element, "format"), "appended"))
    return {text(element, true), Encoding::inline_base64, layout_};
  const std::string_view data = outline_.appended();
  const std::size_t offset = count_attribute(element, "offset", 0, limits::mesh_file_bytes);
  if (offset > data.size()) damaged("the offset of an array exceeds the appended data");
  const bool raw = attribute(outline_.root().child("AppendedData"), "encoding") == "raw";
  return {data.substr(offset), raw ? Encoding::appended_raw : Encoding::appended_base64, layout_};
}

template <class Value>
void XmlArrays::append(pugi::xml_node element, std::size_t count, std::vector<Value>& values) {
  if (count == 0) return;
  const Storage storage = xml_storage(element);
  if (is_ascii(element)) {
    Scanner in(text(element, false));
    in.append(storage, count, values, allowance_);
    if (!in.word().empty()) wrong_length(element, count);
    return;
  }
  const BinaryArray data = binary(element);
  const std::size_t size = type_of(storage).size;
  if (data.size() % size != 0 || data.size() / size != count) wrong_length(element, count);
  Value* out = allowance_.extend(values, count);
  data.decode(threads_, [&](std::size_t offset, std::string_view part) {
    convert(part, storage, layout_.swapped, out + offset / size);
  });
}

template void XmlArrays::append(pugi::xml_node, std::size_t, std::vector<mesh::Index>&);
template void XmlArrays::append(pugi::xml_node, std::size_t, std::vector<std::int64_t>&);
template void XmlArrays::append(pugi::xml_node, std::size_t, std::vector<std::uint8_t>&);

std::string XmlArrays::bytes(pugi::xml_node element) {
  std::string result;
  if (is_ascii(element)) {
    for (Scanner in(text(element, false)); !in.next_word().empty();)
      result += static_cast<char>(in.integer());
    return result;
  }
  const BinaryArray data = binary(element);
  allowance_.claim(data.size(), 1);
  result.resize(data.size());
  data.decode(threads_,
              [&](std::size_t offset, std::string_view part) { part.copy(&result[offset], part.size()); });
  return result;
}

std::size_t XmlArrays::stored_count(pugi::xml_node element) {
  if (!is_ascii(element)) return binary(element).size() / type_of(xml_storage(element)).size;
  std::size_t count = 0;
  for (Scanner in(text(element, false)); !in.word().empty();) ++count;
  return count;
}

void XmlArrays::read_values(pugi::xml_node element, std::size_t count, DataArray& array) {
  const bool bits = attribute(element, "type") == "Bit";
  array.storage = bits ? Storage::uint8 : xml_storage(element);
  if (count == 0) return;
  if (is_ascii(element)) {
    Scanner in(text(element, false));
    in.fill(array, count, allowance_);
    if (!in.word().empty()) wrong_length(element, count);
  } else if (bits) {
    const std::string packed = bytes(element);
    if (packed.size() < (count + 7) / 8) wrong_length(element, count);
    allowance_.claim(count, sizeof(double));
    array.values = unpacked_bits(packed, count);
  } else if (is_wide_integer(array.storage)) {
    append(element, count, array.wide_integers);
    settle_wide_integers(array);
  } else {
    append(element, count, array.values);
  }
}

DataArray XmlArrays::array(pugi::xml_node element, std::optional<std::size_t> tuples) {
  DataArray array{clean_name(element.attribute("Name").value())};
  array.components =
      std::max<int>(count_attribute(element, "NumberOfComponents", 1, limits::mesh_components), 1);
  for (const pugi::xml_attribute entry : element.attributes()) {
    constexpr std::string_view prefix = "ComponentName";
    if (!std::string_view(entry.name()).starts_with(prefix)) continue;
    const std::size_t component = Scanner(entry.name() + prefix.size()).count();
    if (component >= array.components) continue;
    allowance_.claim(array.components - array.component_names.size(), sizeof(std::string));
    array.component_names.resize(array.components);
    array.component_names[component] = clean_name(entry.value());
  }
  if (attribute(element, "type") == "String") {
    array.storage = Storage::int32;
    split_strings(bytes(element), array, allowance_);
  } else {
    read_values(element, tuples ? *tuples * array.components : stored_count(element), array);
  }
  if (array.values.size() % array.components != 0) damaged("an array ends in the middle of a tuple");
  return array;
}

}  // namespace superconv::mesh_files
