/* STM32F103C8. Many have 128 KiB of flash, but only 64 KiB is promised. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 64K
  RAM   : ORIGIN = 0x20000000, LENGTH = 20K
}
