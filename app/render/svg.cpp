#include "app/render/formats.h"
#include "app/render/painting.h"
#include "app/strings.h"

#include <QXmlStreamWriter>

namespace lightcone::app {
namespace {

QString number(double value) {
    return QString::number(std::round(value * 100) / 100 + 0.0, 'f', QLocale::FloatingPointShortest);
}
QString numbers(Point point) {
    return number(point.x) + ' ' + number(point.y);
}

/// Without the characters that XML cannot hold in any form.
QString xmlText(std::string_view text) {
    QString clean = qs(text);
    for (QChar& c : clean)
        if (c.unicode() < ' ' || c.unicode() >= 0xfffe) c = ' ';
    return clean;
}

QString pathData(const Shape& shape) {
    QString data;
    std::optional<Point> pen;
    for (const Curve& curve : shape.path) {
        if (!pen || (*pen - curve.from).length() > 1e-6) data += 'M' + numbers(curve.from);
        data += curve.straight() ? 'L' + numbers(curve.to)
                                 : 'C' + numbers(curve.first) + ' ' + numbers(curve.second) + ' ' + numbers(curve.to);
        pen = curve.to;
    }
    return shape.closed ? data + 'Z' : data;
}

class SvgWriter {
public:
    SvgWriter(QByteArray& bytes, const Picture& picture) : xml_(&bytes), picture_(picture) {}

    void write(const Figure& figure) {
        const Box& bounds = figure.bounds;
        xml_.writeStartDocument();
        newLine();
        xml_.writeStartElement("svg");
        xml_.writeDefaultNamespace("http://www.w3.org/2000/svg");
        set({{"width", number(bounds.width())},
             {"height", number(bounds.height())},
             {"viewBox", numbers({bounds.left, bounds.top}) + ' ' + numbers({bounds.width(), bounds.height()})},
             {"font-family", "Inter, Helvetica, Arial, sans-serif"},
             {"stroke-linecap", "round"},
             {"stroke-linejoin", "round"}});
        if (!figure.title.empty()) xml_.writeTextElement("title", xmlText(figure.title));
        if (!picture_.transparent) {
            begin("rect");
            set({{"x", number(bounds.left)},
                 {"y", number(bounds.top)},
                 {"width", number(bounds.width())},
                 {"height", number(bounds.height())}});
            paint("fill", {Ink::Paper});
            xml_.writeEndElement();
        }
        for (const Shape& shape : figure.shapes) {
            const std::optional<ArrowParts> parts = shape.arrow > 0 ? std::optional(partsOf(shape)) : std::nullopt;
            write(parts ? parts->shaft : shape);
            if (parts) write(parts->head);
        }
        for (const Text& text : figure.texts) {
            // Not every reader knows `paint-order`, so the halo is a text of its own.
            if (text.halo) write(text, true);
            write(text, false);
        }
        newLine();
        xml_.writeEndDocument();
    }

private:
    void newLine() { xml_.writeCharacters("\n"); }
    void begin(const char* element) {
        newLine();
        xml_.writeStartElement(element);
    }
    void set(std::initializer_list<std::pair<const char*, QString>> attributes) {
        for (const auto& [name, value] : attributes) xml_.writeAttribute(name, value);
    }
    void paint(const QString& what, const Colour& colour) {
        xml_.writeAttribute(what, toQt(colour, picture_.theme).name());
        if (colour.opacity < 1) xml_.writeAttribute(what + "-opacity", QString::number(colour.opacity, 'g', 3));
    }

    void write(const Shape& shape) {
        if (!shape.fill && !shape.stroke) return;
        begin(shape.form == Shape::Form::Circle ? "circle" : "path");
        if (shape.form == Shape::Form::Circle)
            set({{"cx", number(shape.centre.x)}, {"cy", number(shape.centre.y)}, {"r", number(shape.radius)}});
        else set({{"d", pathData(shape)}});
        if (shape.fill) paint("fill", *shape.fill);
        else set({{"fill", "none"}});
        if (shape.stroke) {
            paint("stroke", shape.stroke->colour);
            set({{"stroke-width", number(shape.stroke->width)}});
            if (const auto [dash, gap] = shape.stroke->pattern(); dash > 0)
                set({{"stroke-dasharray", numbers({dash, gap})}});
        }
        xml_.writeEndElement();
    }

    void write(const Text& text, bool halo) {
        const bool single = text.line.runs.size() == 1;
        for (const Run& run : text.line.runs) {
            // A plain line keeps its alignment in any typeface. With scripts, base and scripts keep their joint.
            const Align joint = &run == text.line.runs.data() ? Align::Right : Align::Left;
            const int align = static_cast<int>(single ? text.align : joint);
            begin("text");
            set({{"x", number(text.origin().x + run.x + run.width * align / 2)},
                 {"y", number(text.origin().y - run.rise)},
                 {"font-size", number(run.font.size)}});
            if (align > 0) set({{"text-anchor", align == 1 ? "middle" : "end"}});
            if (run.font.weight != Weight::Regular)
                set({{"font-weight", QString::number(static_cast<int>(run.font.weight))}});
            if (run.text.starts_with(' ') || run.text.ends_with(' ') || run.text.find("  ") != std::string::npos)
                set({{"xml:space", "preserve"}});
            paint("fill", halo ? Colour{Ink::Paper} : text.colour);
            if (halo) {
                paint("stroke", {Ink::Paper});
                set({{"stroke-width", number(haloWidth)}, {"aria-hidden", "true"}});
            }
            xml_.writeCharacters(xmlText(run.text));
            xml_.writeEndElement();
        }
    }

    QXmlStreamWriter xml_;
    const Picture& picture_;
};

} // namespace

QByteArray writeSvg(const Picture& picture) {
    QByteArray bytes;
    SvgWriter(bytes, picture).write(picture.figure());
    return bytes;
}

} // namespace lightcone::app
