#pragma once

/// The API's plain values to and from Python's: a struct is a dictionary, and an array of doubles a buffer.
///
/// This uses only CPython's stable ABI, so that one wheel serves every Python from 3.11 on.

#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <cstring>
#include <limits>
#include <list>
#include <memory>
#include <string_view>

#include "api/fields.hpp"

namespace superconv::python {

/// Unwinds to the interpreter, which already holds the exception.
struct PythonError {};

using Object = std::unique_ptr<PyObject, void (*)(PyObject*)>;

inline Object owned(PyObject* object) {
  if (object == nullptr) throw PythonError();
  return {object, Py_DecRef};
}

template <class Value>
Value unless_raised(Value value) {
  if (PyErr_Occurred() != nullptr) throw PythonError();
  return value;
}

template <class Value, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_a<Template<Arguments...>, Template> = true;

/// Vectors of these are made of numbers alone, with no gaps.
template <class Item>
constexpr bool is_packed =
    std::is_same_v<Item, double> || std::is_same_v<Item, ContourVertex> || std::is_same_v<Item, NodalValue> ||
    std::is_same_v<Item, RecoveredGradient> || std::is_same_v<Item, LocatedPoint>;

/// Binary data, where a string would be text.
struct Bytes {
  std::string bytes;
};

template <class Value>
Object to_python(const Value& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    return owned(PyBool_FromLong(value));
  } else if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
    return owned(PyLong_FromLongLong(static_cast<long long>(value)));
  } else if constexpr (std::is_same_v<Value, double>) {
    return owned(PyFloat_FromDouble(value));
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return owned(PyUnicode_DecodeUTF8(value.data(), value.size(), "surrogateescape"));
  } else if constexpr (std::is_same_v<Value, Bytes> || std::is_same_v<Value, Figure>) {
    const auto& [bytes] = value;
    return owned(PyBytes_FromStringAndSize(bytes.data(), bytes.size()));
  } else if constexpr (is_a<Value, std::optional>) {
    return value ? to_python(*value) : owned(Py_NewRef(Py_None));
  } else if constexpr (!is_a<Value, std::vector>) {
    Object dictionary = owned(PyDict_New());
    for_each_field(value, [&](const char* name, const auto& field) {
      unless_raised(PyDict_SetItemString(dictionary.get(), name, to_python(field).get()));
    });
    return dictionary;
  } else if constexpr (is_packed<typename Value::value_type>) {
    return owned(PyByteArray_FromStringAndSize(reinterpret_cast<const char*>(value.data()),
                                               value.size() * sizeof value[0]));
  } else {
    Object list = owned(PyList_New(0));
    for (const auto& item : value) unless_raised(PyList_Append(list.get(), to_python(item).get()));
    return list;
  }
}

/// Reads arguments. The spans that it gives stay valid while it lives.
class Reader {
 public:
  Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() {
    for (Py_buffer& buffer : buffers_) PyBuffer_Release(&buffer);
  }

  void read(PyObject* object, bool& value) { value = unless_raised(PyObject_IsTrue(object)) != 0; }

  void read(PyObject* object, int& value) {
    int overflow = 0;
    const long number = unless_raised(PyLong_AsLongAndOverflow(object, &overflow));
    value = static_cast<int>(number);
    if (overflow != 0 || number != value) throw InputError("a whole number is far too large.");
  }

  void read(PyObject* object, std::int64_t& value) { value = unless_raised(PyLong_AsLongLong(object)); }

  void read(PyObject* object, double& value) { value = unless_raised(PyFloat_AsDouble(object)); }

  void read(PyObject* object, std::string& value) {
    const Object bytes =
        owned(PyUnicode_Check(object) ? PyUnicode_AsEncodedString(object, "utf-8", "surrogateescape")
                                      : Py_NewRef(object));
    const std::span<const char> letters = view<char>(bytes.get());
    value.assign(letters.begin(), letters.end());
  }

  void read(PyObject* object, Figure& value) { read(object, value.drawing); }

  template <class Item>
  void read(PyObject* object, std::optional<Item>& value) {
    if (object != Py_None) read(object, value.emplace());
  }

  template <class Item>
  void read(PyObject* object, std::vector<Item>& value) {
    if constexpr (is_packed<Item>) {
      const std::span<const Item> items = view<Item>(object);
      value.assign(items.begin(), items.end());
    } else {
      value.resize(unless_raised(PyList_Size(object)));
      for (std::size_t k = 0; k < value.size(); ++k) read(PyList_GetItem(object, k), value[k]);
    }
  }

  template <class Item>
  void read(PyObject* object, std::span<const Item>& value) {
    value = view<Item>(object);
  }

  void read(PyObject* object, decltype(MeshArrays::cells)& value) {
    value = view<std::int64_t>(object);
    if (buffers_.back().itemsize == sizeof(std::int32_t)) value = view<std::int32_t>(object);
  }

  void read(PyObject* object, ElasticConstant& value) {
    if (PyUnicode_Check(object)) return read(object, value.emplace<std::string>());
    value = view<double>(object);
  }

  /// Fields that the dictionary lacks keep their defaults.
  template <class Value>
  void read(PyObject* object, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      value = static_cast<Value>(unless_raised(PyLong_AsLong(object)));
    } else {
      Py_ssize_t unread = unless_raised(PyDict_Size(object));
      for_each_field(value, [&](const char* name, auto& field) {
        if (PyObject* item = PyDict_GetItemString(object, name)) {
          read(item, field);
          --unread;
        }
      });
      if (unread > 0) throw InputError("this value has fields that this release does not know.");
    }
  }

 private:
  /// The package passes only aligned arrays of the right type.
  template <class Item>
  std::span<const Item> view(PyObject* object) {
    Py_buffer& buffer = buffers_.emplace_back();
    unless_raised(PyObject_GetBuffer(object, &buffer, PyBUF_C_CONTIGUOUS));
    return {static_cast<const Item*>(buffer.buf), buffer.len / sizeof(Item)};
  }

  std::list<Py_buffer> buffers_;
};

}  // namespace superconv::python
