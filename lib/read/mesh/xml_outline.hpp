#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace superconv::mesh_files {

/// The tags of an XML file of VTK or XDMF. The data between them stays where it is: raw appended data is no
/// XML, and the rest is too large to copy. A document type may declare nothing, and the file that it names is
/// not read, so there are no entities.
class XmlOutline {
 public:
  /// The bytes must outlive this.
  explicit XmlOutline(std::string_view bytes);

  pugi::xml_node root() const { return document_.document_element(); }
  /// The runs of text directly inside an element, trimmed.
  std::vector<std::string_view> texts(pugi::xml_node element) const;
  std::size_t markup_size() const { return markup_size_; }
  /// From the underscore of <AppendedData> to its closing tag.
  std::string_view appended() const { return appended_; }

 private:
  /// The markup, with each run of text replaced by its place in `texts_`.
  std::string markup(std::string_view bytes);

  std::vector<std::string_view> texts_;
  std::string_view appended_;
  std::size_t markup_size_ = 0;
  pugi::xml_document document_;
};

/// A short run of text, with `&amp;` and its like replaced.
std::string xml_unescaped(const std::string& text);

}  // namespace superconv::mesh_files
