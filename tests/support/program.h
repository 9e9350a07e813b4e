#pragma once

#include <QDir>
#include <QJsonObject>
#include <QTemporaryDir>

#include <optional>

namespace lightcone::test {

struct Outcome {
    int status = -1;
    QString out;
    QString err;
    QJsonObject json() const;
};

/// A folder in which the built program is run, with no display.
class Workplace {
public:
    /// A new one that goes with this object.
    Workplace() : temporary_(std::in_place), folder_(temporary_->path()) {}
    explicit Workplace(const QString& folder) : folder_(folder) {}

    QString path(const QString& name) const { return folder_.filePath(name); }
    QString write(const QString& name, const QByteArray& bytes) const;
    QByteArray bytes(const QString& name) const;
    QStringList files() const;

    /// The arguments are split at spaces.
    Outcome run(const QString& arguments, const QByteArray& input = {}) const;
    Outcome runProgram(const QString& program, const QStringList& arguments, const QByteArray& input = {}) const;

private:
    std::optional<QTemporaryDir> temporary_;
    QDir folder_;
};

} // namespace lightcone::test
