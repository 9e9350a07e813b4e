<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-spacetime">
    <comment>Space-time diagram</comment>
    <sub-class-of type="text/plain"/>
    <icon name="lightcone"/>
    <glob pattern="*.spacetime"/>
    <magic>
      <match type="string" offset="0" value="spacetime 1"/>
    </magic>
  </mime-type>
</mime-info>
