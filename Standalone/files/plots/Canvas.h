#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace sinewright {

struct Point {
    double x = 0.0;
    double y = 0.0;
};

/// In pixels from the top left.
struct Box {
    double left = 0.0;
    double top = 0.0;
    double width = 0.0;
    double height = 0.0;

    [[nodiscard]] double right() const noexcept { return left + width; }
    [[nodiscard]] double bottom() const noexcept { return top + height; }
};

struct Colour {
    unsigned rgb = 0;
    double opacity = 1.0;
};

/// The colours of every plot; the three accents differ in lightness too, for print and colour blindness.
namespace ink {
inline constexpr Colour paper{0xFFFFFF}, text{0x1B2430}, faint{0x5C6775}, grid{0xE1E5EA};
inline constexpr Colour trace{0x1659A8}, spread{0x9DBFE6}, mark{0xD97A00}, alert{0xB3182B};
} // namespace ink

enum class Align { left, centre, right };

struct TextStyle {
    double size = 13.0;
    Colour colour = ink::text;
    Align align = Align::left;
    bool bold = false;
    bool upward = false; ///< Turned to read from bottom to top.
};

enum class ImageFormat { png, svg };

/// By the name's extension. Throws InputError for any other.
[[nodiscard]] ImageFormat imageFormatOf(const std::filesystem::path& path);

/// One drawing for both formats. A PNG has two dots to the pixel; in an SVG, text stays text.
class Canvas {
public:
    Canvas(ImageFormat format, double width, double height);
    ~Canvas();
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;

    void line(std::span<const Point> points, Colour colour, double width = 1.0, bool dashed = false);
    void line(Point from, Point to, Colour colour, double width = 1.0, bool dashed = false);
    void fill(std::span<const Point> outline, Colour colour);
    void fill(const Box& box, Colour colour);
    void dot(Point centre, double radius, Colour colour);

    /// Any bytes, with the baseline at `at`. Control characters are shown escaped.
    void text(Point at, std::string_view words, const TextStyle& style = {});
    [[nodiscard]] double widthOf(std::string_view words, const TextStyle& style = {});
    /// The words, cut short with an ellipsis if they are wider than this.
    [[nodiscard]] std::string fitted(std::string_view words, double width, const TextStyle& style = {});

    /// Keeps the shapes that `draw` makes inside a box.
    void clipped(const Box& box, const std::function<void()>& draw);

    /// Ends the drawing and gives the file's bytes. Throws IoError if Cairo failed.
    [[nodiscard]] std::string finish();

private:
    struct Surface;
    std::unique_ptr<Surface> surface_;
};

/// Draws and writes a .png or .svg, whole or not at all, replacing any file of that name.
void writePlot(const std::filesystem::path& path, double width, double height,
               const std::function<void(Canvas&)>& draw);

} // namespace sinewright
