#pragma once

#include <QString>

#include <stdexcept>

namespace lightcone::app {

/// Reading, writing or exporting did not work. The message names the place and the cause, for people.
class Failure : public std::runtime_error {
public:
    explicit Failure(const QString& message) : std::runtime_error(message.toStdString()) {}
    QString message() const { return QString::fromUtf8(what()); }
};

/// The fault lies with how the program was asked, not with a file.
class BadOption : public Failure {
public:
    using Failure::Failure;
};

} // namespace lightcone::app
