#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace superconv::mesh_files {

/// The tags of one of VTK's XML files. The data between them stays where it is: raw appended data is no XML,
/// and the rest is too large to copy. A document type is refused, so that there are no entities.
class XmlOutline {
 public:
  /// The bytes must outlive this.
  explicit XmlOutline(std::string_view bytes);

  pugi::xml_node root() const { return document_.child("VTKFile"); }
  /// The runs of text directly inside an element, trimmed.
  std::vector<std::string_view> texts(pugi::xml_node element) const;
  /// From the underscore of <AppendedData> to its closing tag.
  std::string_view appended() const { return appended_; }

 private:
  /// The markup, with each run of text replaced by its place in `texts_`.
  std::string markup(std::string_view bytes);

  std::vector<std::string_view> texts_;
  std::string_view appended_;
  pugi::xml_document document_;
};

}  // namespace superconv::mesh_files
