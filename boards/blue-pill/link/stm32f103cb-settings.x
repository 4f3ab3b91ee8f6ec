/* STM32F103CB. The last 8 KiB of flash are kept for settings. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 128K - 8K
  RAM   : ORIGIN = 0x20000000, LENGTH = 20K
}

_settings_start = ORIGIN(FLASH) + LENGTH(FLASH);
_settings_end = _settings_start + 8K;
