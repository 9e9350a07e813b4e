<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.lightcone.Lightcone</id>
  <name>Lightcone</name>
  <summary>Space-time diagrams of distributed systems</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Lightcone draws processes, events and messages, and computes on them: Lamport and vector timestamps with their
      arithmetic, concurrency, consistent cuts and Chandy-Lamport snapshots. It simulates the textbook protocols, sets
      and marks exercises, and exports figures for slides, LaTeX and course pages.
    </p>
  </description>
  <launchable type="desktop-id">lightcone.desktop</launchable>
  <provides>
    <binary>lightcone</binary>
    <mediatype>text/x-spacetime</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
