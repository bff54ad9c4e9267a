#include "ui/SummaryView.h"

#include "measure/detail/FigureText.h"
#include "text/Text.h"
#include "ui/Theme.h"

#include <numeric>

namespace sinewright::ui {
namespace {

using measure::Figure;

constexpr int lineHeight = 21, blockGap = 14;
constexpr float cellText = 14.5F;

struct Cell {
    juce::String words;
    bool quiet = false;
    bool right = false;
};

/// Figures or a table.
struct Block {
    std::vector<int> widths;
    std::vector<std::vector<Cell>> lines;
    juce::Point<int> place;

    [[nodiscard]] int width() const { return std::reduce(widths.begin(), widths.end()); }
    [[nodiscard]] int height() const { return lineHeight * static_cast<int>(lines.size()); }

    /// To hold every cell, in steps that a changing number seldom crosses.
    void widen() {
        constexpr int step = 12, margin = 6;
        for (const auto& line : lines)
            for (std::size_t column = 0; column < line.size(); ++column)
                if (line[column].words.isNotEmpty())
                    widths[column] = std::max(
                        widths[column],
                        step *
                            ((theme::width(theme::font(cellText), line[column].words) + margin) / step + 1));
    }
};

/// With a true minus sign.
juce::String numberText(std::string_view text) {
    return theme::toJuce(text.starts_with('-') && text.size() > 1 ? "−" + printable(text.substr(1))
                                                                  : printable(text));
}

Block listOf(const std::vector<const Figure*>& figures) {
    Block block{{72, 72, 48, 0}};
    for (const Figure* figure : figures) {
        const auto [number, unit] = measure::numberAndUnitOf(*figure);
        block.lines.push_back({{theme::toJuce(figure->label), true},
                               {numberText(number), false, true},
                               {theme::toJuce(unit), true},
                               {numberText(figure->layout.remark), true}});
    }
    block.widen();
    return block;
}

Block tableOf(const measure::Rows& rows) {
    constexpr int leastWidth = 66; // Of a level in three figures and two decimals.
    Block block{{}, {{}}};
    for (const Figure* figure : measure::listedOf(rows.front())) {
        block.lines.front().push_back({theme::toJuce(figure->label), true, figure->layout.width >= 0});
        block.widths.push_back(leastWidth);
    }
    for (const measure::Figures& row : rows) {
        std::vector<Cell>& line = block.lines.emplace_back();
        for (const Figure* figure : measure::listedOf(row)) {
            line.push_back({numberText(measure::isAbsent(*figure) ? "—" : figure->text()), false,
                            figure->layout.width >= 0});
        }
        line.resize(block.widths.size());
        std::string remarks;
        for (const Figure& figure : row)
            remarks += figure.layout.remark.empty() ? "" : "  " + figure.layout.remark;
        line.push_back({theme::toJuce(remarks), true});
    }
    block.widths.push_back(0);
    block.widen();
    return block;
}

std::vector<Block> listsAndTablesOf(const measure::Figures& figures) {
    std::vector<Block> blocks;
    for (const std::vector<const Figure*>& listed : measure::blocksOf(figures))
        blocks.push_back(listOf(listed));
    for (const measure::Rows* rows : measure::tablesOf(figures))
        blocks.push_back(tableOf(*rows));
    return blocks;
}

} // namespace

class SummaryView::Sheet final : public juce::Component {
public:
    juce::StringArray warnings, notes;
    std::vector<Block> blocks;

    /// The blocks stand side by side where they fit.
    void layOut(int width) {
        warningText_ = theme::paragraph(warnings.joinIntoString("\n"), theme::caution, width, cellText);
        noteText_ = theme::paragraph(notes.joinIntoString("\n"), theme::quiet, width);
        juce::Point<int> place{0, warnings.isEmpty() ? 0 : juce::roundToInt(warningText_.getHeight()) + 8};
        int bottom = place.y;
        int widest = width;
        for (Block& block : blocks) {
            if (place.x > 0 && place.x + block.width() > width)
                place = {0, bottom + blockGap};
            block.place = place;
            place.x += block.width() + blockGap;
            bottom = std::max(bottom, place.y + block.height());
            widest = std::max(widest, block.width());
        }
        notesTop_ = bottom + 8;
        setSize(widest, notesTop_ + juce::roundToInt(noteText_.getHeight()) + 2);
        repaint();
    }

    void paint(juce::Graphics& g) override {
        warningText_.draw(g, getLocalBounds().toFloat());
        noteText_.draw(g, getLocalBounds().withTrimmedTop(notesTop_).toFloat());
        g.setFont(theme::font(cellText));
        for (const Block& block : blocks) {
            juce::Rectangle row(block.place.x, block.place.y, block.width(), lineHeight);
            for (const std::vector<Cell>& line : block.lines) {
                if (g.clipRegionIntersects(row))
                    drawLine(g, line, block.widths, row);
                row.translate(0, lineHeight);
            }
        }
    }

private:
    static void drawLine(juce::Graphics& g, const std::vector<Cell>& line, const std::vector<int>& widths,
                         juce::Rectangle<int> row) {
        for (std::size_t column = 0; column < line.size(); ++column) {
            const Cell& cell = line[column];
            g.setColour(cell.quiet ? theme::quiet : theme::text);
            g.drawFittedText(
                cell.words, row.removeFromLeft(widths[column]).withTrimmedLeft(cell.words[0] == ' ' ? 4 : 0),
                cell.right ? juce::Justification::centredRight : juce::Justification::centredLeft, 1, 0.6F);
        }
    }

    juce::TextLayout warningText_, noteText_;
    int notesTop_ = 0;
};

SummaryView::SummaryView() : sheet_(std::make_unique<Sheet>()) {
    setTitle("Figures");
    setHelpText("Every figure, with its warnings and conditions");
    setViewedComponent(sheet_.get(), false);
    setScrollBarThickness(theme::padding - 4);
}

SummaryView::~SummaryView() {
    setViewedComponent(nullptr);
}

void SummaryView::show(const measure::Summary& summary, const model::Labels& own) {
    showWorded(summary, [&](const Phrase& words) { return model::labelled(words, own); });
}

void SummaryView::showWorded(const measure::Summary& summary, const Wording& wording) {
    sheet_->warnings.clear();
    sheet_->notes.clear();
    for (const Phrase& warning : measure::phrasesOf(summary.figures, "warnings"))
        sheet_->warnings.add(theme::toJuce(model::capitalised(wording(warning)) + "."));
    if (!summary.conditions.empty())
        sheet_->notes.add(theme::toJuce(fmt::format("{}: {}. Measured {}.", printable(summary.title),
                                                    printable(summary.description), summary.conditions)));
    for (const Phrase& assumption : measure::phrasesOf(summary.figures, "assumed"))
        sheet_->notes.add(theme::toJuce(fmt::format("Assumed: {}.", wording(assumption))));
    sheet_->blocks = listsAndTablesOf(summary.figures);

    juce::StringArray lines = sheet_->warnings;
    for (const Block& block : sheet_->blocks) {
        for (const std::vector<Cell>& line : block.lines) {
            juce::String words;
            for (const Cell& cell : line)
                words = (words + " " + cell.words.trim()).trim();
            lines.add(words);
        }
    }
    lines.addArray(sheet_->notes);
    setDescription(lines.joinIntoString("\n"));
    resized();
}

void SummaryView::resized() {
    sheet_->layOut(std::max(getWidth() - getScrollBarThickness(), 1));
    Viewport::resized();
}

} // namespace sinewright::ui
