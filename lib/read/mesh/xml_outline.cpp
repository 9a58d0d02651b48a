#include "read/mesh/xml_outline.hpp"

#include <fmt/format.h>

#include "read/mesh/scanner.hpp"
#include "superconv/error.hpp"

namespace superconv::mesh_files {
namespace {

/// What lies between `opening`, at the cursor, and `closing`.
std::string_view take_between(Scanner& in, std::string_view opening, std::string_view closing) {
  in.take(opening.size());
  const std::string_view inside = in.take(in.rest().find(closing));
  in.take(closing.size());
  return inside;
}

std::string_view take_tag(Scanner& in) {
  const std::string_view rest = in.rest();
  char quote = 0;
  for (std::size_t k = 0; k < rest.size(); ++k) {
    if (quote == 0 && rest[k] == '>') return in.take(k + 1);
    if (rest[k] == '"' || rest[k] == '\'') quote = quote == 0 ? rest[k] : quote == rest[k] ? '\0' : quote;
  }
  damaged("it ends inside an XML tag");
}

std::string_view appended_data(std::string_view rest) {
  const std::size_t end = rest.rfind("</AppendedData");
  if (end == std::string_view::npos) damaged("its appended data has no end");
  const std::size_t underscore = rest.find('_');
  return underscore < end ? rest.substr(underscore + 1, end - underscore - 1) : "";
}

}  // namespace

XmlOutline::XmlOutline(std::string_view bytes) {
  const std::string text = markup(bytes);
  markup_size_ = text.size();
  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) damaged(fmt::format("its XML is malformed ({})", result.description()));
}

std::string XmlOutline::markup(std::string_view bytes) {
  std::string result;
  const auto add_text = [&](std::string_view text) {
    if (text = trimmed(text); text.empty()) return;
    result += fmt::format("{} ", texts_.size());
    texts_.push_back(text);
  };
  Scanner in(bytes);
  for (std::size_t start = 0; (start = in.rest().find('<')) != std::string_view::npos;) {
    add_text(in.take(start));
    if (in.rest().starts_with("<!--")) {
      take_between(in, "<!--", "-->");
    } else if (in.rest().starts_with("<?")) {
      take_between(in, "<?", "?>");
    } else if (in.rest().starts_with("<![CDATA[")) {
      add_text(take_between(in, "<![CDATA[", "]]>"));
    } else if (in.rest().starts_with("<!")) {
      if (take_tag(in).find('<', 1) != std::string_view::npos)
        throw InputError(
            "its <!DOCTYPE> has declarations, and XML entities are not expanded. Write out their text, and "
            "remove them.");
    } else {
      const std::string_view tag = take_tag(in);
      result += tag;
      if (tag.starts_with("<AppendedData") && !tag.ends_with("/>")) {
        appended_ = appended_data(in.rest());
        return result + "</AppendedData></VTKFile>";
      }
    }
    if (result.size() > limits::mesh_markup_bytes) {
      throw InputError(fmt::format("its XML tags exceed the limit of {} bytes. Save it in fewer pieces.",
                                   limits::mesh_markup_bytes));
    }
  }
  return result;
}

std::vector<std::string_view> XmlOutline::texts(pugi::xml_node element) const {
  std::vector<std::string_view> result;
  for (const pugi::xml_node child : element.children()) {
    if (child.type() != pugi::node_pcdata) continue;
    for (Scanner places(child.value()); !places.next_word().empty();)
      result.push_back(texts_[places.count(texts_.size() - 1)]);
  }
  return result;
}

std::string xml_unescaped(const std::string& text) {
  pugi::xml_document document;
  return document.load_string(("<a>" + text + "</a>").c_str()) ? document.child_value("a") : text;
}

}  // namespace superconv::mesh_files
